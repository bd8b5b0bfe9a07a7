//! All the isogenies of a degree: SageMath's answers, each method against the others, and the
//! answers of `find` that never change.

use faast::isogeny::{Curve, Isogeny, Method, Phase, Progress, Search};
use faast::{Element, Error, Field, Kernel, Limits, Polynomial};
use rand::{SeedableRng, rngs::StdRng};
use serde_json::Value;
use std::{collections::HashSet, ops::ControlFlow, sync::Mutex};

const METHODS: [Method; 4] =
    [Method::Couveignes, Method::DifferentialEquation, Method::ModularEquation, Method::DivisionPolynomial];
const LARGE: u64 = (1 << 61) - 1;

struct Case {
    json: Value,
    field: Field,
    degree: u64,
}

impl Case {
    fn all(kernel: Option<Kernel>) -> impl Iterator<Item = Self> {
        let files = [include_str!("../vectors/all-isogenies.jsonl"), include_str!("../vectors/isogeny-graphs.jsonl")];
        files.into_iter().flat_map(str::lines).map(move |line| {
            let json: Value = serde_json::from_str(line).unwrap();
            let builder = Field::builder(json["p"].as_u64().unwrap()).modulus(&crate::numbers(&json["modulus"]));
            let field = kernel.map_or(builder.clone(), |kernel| builder.kernel(kernel)).build().unwrap();
            Self { degree: json["degree"].as_u64().unwrap(), field, json }
        })
    }

    fn curve(&self, value: &Value) -> Curve {
        Curve::new(&self.field, &crate::elements(&self.field, value).try_into().unwrap()).unwrap()
    }

    fn curves(&self) -> [Curve; 2] {
        ["domain", "codomain"].map(|key| self.curve(&self.json[key]))
    }

    fn polynomial(&self, value: &Value) -> Polynomial {
        Polynomial::new(&self.field, &crate::elements(&self.field, value)).unwrap()
    }

    fn kernels(&self, key: &str) -> Vec<Polynomial> {
        sorted(self.json[key].as_array().unwrap().iter().map(|kernel| self.polynomial(kernel)).collect())
    }
}

/// In the documented order.
fn sorted(mut kernels: Vec<Polynomial>) -> Vec<Polynomial> {
    kernels.sort_by_key(|h| (h.degree(), h.coefficients().iter().rev().map(Element::to_integer).collect::<Vec<_>>()));
    kernels
}

pub fn kernels(isogenies: &[Isogeny]) -> Vec<Polynomial> {
    isogenies.iter().map(|isogeny| isogeny.kernel_polynomial().clone()).collect()
}

pub fn curve(field: &Field, coefficients: [u64; 5]) -> Curve {
    Curve::new(field, &coefficients.map(|a| field.scalar(a))).unwrap()
}

fn random_curve(field: &Field, rng: &mut StdRng) -> Curve {
    std::iter::repeat_with(|| Curve::new(field, &[(); 5].map(|()| field.random(rng)))).flatten().next().unwrap()
}

/// [`all_by_every_method`], which must hold the first isogeny too. A tie for that takes Couveignes' search.
pub fn by_every_method(search: Search, p: u64, used: &mut HashSet<Method>) -> Vec<Isogeny> {
    let all = all_by_every_method(search, p, used);
    assert!(search.first().unwrap().map_or(all.is_empty(), |first| all.contains(&first)), "{search:?}");
    all
}

/// The answer of a search, which every method that applies must give too. Couveignes' is slow beyond a tiny p.
pub fn all_by_every_method(search: Search, p: u64, used: &mut HashSet<Method>) -> Vec<Isogeny> {
    let all = search.all().unwrap();
    for method in METHODS.into_iter().filter(|&method| method != Method::Couveignes || p <= 13) {
        match search.method(method).all() {
            Err(Error::InvalidArgument(_) | Error::SupersingularCurve) if method != Method::DivisionPolynomial => {}
            found => {
                assert_eq!(found.as_ref(), Ok(&all), "{method:?} on {search:?}");
                used.extend((!all.is_empty()).then_some(method));
            }
        }
    }
    all
}

#[test]
fn every_method_finds_the_known_kernels() {
    let (rng, mut used) = (&mut StdRng::seed_from_u64(1), HashSet::new());
    let on_flint = Case::all(Some(Kernel::Flint)).filter(|case| case.field.characteristic() == 2);
    for case in
        Case::all(None).chain(on_flint).chain(Case::all(Some(Kernel::FlintOnly)).filter(|case| case.degree < 12))
    {
        let ([domain, codomain], p) = (case.curves(), case.field.characteristic());
        let search = Isogeny::search(&domain, case.degree).codomain(&codomain);
        let all = by_every_method(search, p, &mut used);
        assert_eq!(kernels(&all), case.kernels("kernels"), "{}", case.json);
        let normalized = by_every_method(search.normalized(true), p, &mut used);
        assert_eq!(kernels(&normalized), case.kernels("normalized"), "{}", case.json);
        assert!(all.iter().filter(|isogeny| isogeny.is_normalized()).eq(&normalized));
        for isogeny in &all {
            assert_eq!((isogeny.degree(), isogeny.domain(), isogeny.codomain()), (case.degree, &domain, &codomain));
            crate::assert_homomorphism(isogeny, rng);
        }
        if p > 101.max(4 * case.degree) && !normalized.is_empty() {
            assert_eq!(search.first().unwrap().as_ref(), normalized.first());
        }
    }
    assert_eq!(used.len(), METHODS.len());
}

#[test]
fn the_isogenies_from_a_curve_are_the_known_ones() {
    for case in Case::all(None) {
        let (Some(known), [domain, _]) = (case.json["from"].as_array(), case.curves()) else { continue };
        let found = by_every_method(Isogeny::search(&domain, case.degree), u64::MAX, &mut HashSet::new());
        let known: Vec<_> = known.iter().map(|step| (case.polynomial(&step[0]), case.curve(&step[1]))).collect();
        assert_eq!(found.len(), known.len(), "{}", case.json);
        for isogeny in found {
            assert!(
                known.contains(&(isogeny.kernel_polynomial().clone(), isogeny.codomain().clone())),
                "{}",
                case.json
            );
            assert!(isogeny.is_normalized());
        }
        assert_eq!(domain.is_supersingular().ok(), case.json["supersingular"].as_bool());
    }
}

#[test]
fn find_keeps_its_released_answers() {
    let mut ties = 0;
    for case in Case::all(None).filter(|case| case.json["released"].is_object()) {
        let [domain, codomain] = case.curves();
        let isogeny = Isogeny::find(&domain, &codomain, case.degree).unwrap().unwrap();
        let maps = isogeny.maps();
        for (key, polynomial) in [
            ("kernel_polynomial", isogeny.kernel_polynomial()),
            ("x_numerator", &maps.x_numerator),
            ("x_denominator", &maps.x_denominator),
            ("y_factor", &maps.y_factor),
            ("y_offset", &maps.y_offset),
            ("y_denominator", &maps.y_denominator),
        ] {
            assert_eq!(polynomial, &case.polynomial(&case.json["released"][key]), "{key} of {}", case.json);
        }
        ties += usize::from(case.kernels("kernels").len() > 1);
    }
    assert!(ties >= 10, "{ties}");
}

#[test]
fn the_reported_cases_are_answered() {
    let field = Field::new(67, 1).unwrap();
    let (domain, codomain) = (curve(&field, [0, 0, 0, 0, 11]), curve(&field, [0, 0, 0, 0, 7]));
    let search = Isogeny::search(&domain, 7).codomain(&codomain);
    for (normalized, constant) in [(false, 34), (true, 65)] {
        let isogeny = search.normalized(normalized).first().unwrap().unwrap();
        assert_eq!(isogeny.kernel_polynomial().to_scalars(), Some(vec![constant, 0, 0, 1]));
    }
    let field = Field::new(419, 1).unwrap();
    let isogeny = Isogeny::find(&curve(&field, [0, 0, 0, 1, 5]), &curve(&field, [0, 0, 0, 125, 344]), 3);
    assert_eq!(isogeny.unwrap().unwrap().kernel_polynomial().to_scalars(), Some(vec![297, 1]));
}

#[test]
fn the_methods_agree_on_random_curves() {
    let (rng, mut used) = (&mut StdRng::seed_from_u64(2), HashSet::new());
    let bases = [(2, 9), (2, 70), (3, 5), (5, 1), (7, 3), (13, 1), (31, 2), (127, 1), (131, 1), (65537, 2), (LARGE, 1)];
    let mut fields = bases.map(|(p, d)| Field::new(p, d).unwrap()).to_vec();
    let prime = Field::new(5, 1).unwrap();
    fields.extend([Field::new(2, 3).unwrap().at_height(2).unwrap(), prime.extend_by(&prime.scalar(2)).unwrap()]);
    for field in fields {
        let p = field.characteristic();
        for degree in [2, 3, 4, 5, 7, 9, 11, 12, 15, 17, 29].into_iter().filter(|degree| degree % p != 0) {
            let domain = random_curve(&field, rng);
            for velu in by_every_method(Isogeny::search(&domain, degree), p, &mut used).iter().take(2) {
                let search = Isogeny::search(&domain, degree).codomain(velu.codomain()).normalized(true);
                assert!(by_every_method(search, p, &mut used).contains(velu));
                let model = crate::random_model(velu.codomain(), rng);
                let found = by_every_method(Isogeny::search(&domain, degree).codomain(&model), p.max(7), &mut used);
                assert!(kernels(&found).contains(velu.kernel_polynomial()));
                let twist = crate::quadratic_twist(&model, rng);
                if p > 1000 {
                    assert_eq!(Isogeny::find(&domain, &twist, degree), Ok(None));
                }
            }
        }
    }
    assert_eq!(used.len(), METHODS.len());
}

/// Over F_(p²) the Frobenius map of y² = x³ + x is -p, so each of the σ(ℓ) subgroups is rational.
#[test]
fn a_supersingular_curve_has_every_subgroup() {
    for (p, degrees) in [(3, [16, 20, 23]), (11, [18, 25, 31]), (431, [27, 36, 37]), (LARGE, [8, 21, 41])] {
        let domain = curve(&Field::new(p, 2).unwrap(), [0, 0, 0, 1, 0]);
        for degree in degrees {
            let all = Isogeny::search(&domain, degree).all().unwrap();
            assert_eq!(all.len() as u64, (1..=degree).filter(|d| degree % d == 0).sum::<u64>(), "{p}, {degree}");
            assert_eq!(kernels(&all), sorted(kernels(&all)));
        }
    }
}

#[test]
fn long_chains_and_large_degrees_are_found() {
    let rng = &mut StdRng::seed_from_u64(3);
    // y² = x³ + x has p + 1 = 2^4·3^2·1009·k rational points.
    let step = 16 * 9 * 1009;
    let field = (1_u64 << 43..).find_map(|k| Field::new(step * k - 1, 1).ok()).unwrap();
    let (domain, order) = (curve(&field, [0, 0, 0, 1, 0]), field.characteristic() + 1);
    for degree in [1009, 144] {
        let generator = domain.multiply(&domain.random_point(rng), (order / degree) as i64).unwrap();
        let velu = Isogeny::from_kernel(&domain, &crate::cyclic_kernel(&domain, &generator).1).unwrap();
        assert!(velu.degree() > 10);
        assert_eq!(Isogeny::find(&domain, velu.codomain(), velu.degree()).unwrap().as_ref(), Some(&velu));
        if velu.degree() < 1009 {
            let model = crate::random_model(velu.codomain(), rng);
            let found = Isogeny::search(&domain, velu.degree()).codomain(&model).all().unwrap();
            assert!(kernels(&found).contains(velu.kernel_polynomial()));
        }
    }
}

/// There are ⌊p/12⌋ supersingular j-invariants, and up to two more.
#[test]
fn supersingular_curves_are_told_at_any_p() {
    let rng = &mut StdRng::seed_from_u64(4);
    for p in [1019, 1031, 1039] {
        let field = Field::new(p, 2).unwrap();
        let (mut pending, mut seen) = (vec![curve(&field, [0, 0, 0, 1, 0])], HashSet::new());
        while let Some(next) = pending.pop() {
            if seen.insert(next.j_invariant()) {
                assert_eq!(next.is_supersingular(), Ok(true));
                pending.extend(Isogeny::search(&next, 2).all().unwrap().iter().map(|step| step.codomain().clone()));
            }
        }
        assert_eq!(seen.len() as u64, p / 12 + 1 + u64::from(p % 3 == 2));
        for field in [field.prime_field(), field.clone()] {
            for _ in 0..300 {
                let other = random_curve(&field, rng);
                let j = other.j_invariant().coerce(seen.iter().next().unwrap().field()).unwrap();
                assert_eq!(other.is_supersingular(), Ok(seen.contains(&j)));
            }
        }
    }
    let field = Field::new(LARGE, 4).unwrap();
    let mut supersingular = curve(&field, [0, 0, 0, 1, 0]);
    for degree in [3, 5, 7] {
        supersingular = Isogeny::search(&supersingular, degree).first().unwrap().unwrap().codomain().clone();
        assert_eq!(supersingular.is_supersingular(), Ok(true));
    }
    let ordinary = curve(&field, [0, 0, 0, 1, 1]);
    for degree in [1, 3, 1_000_003] {
        assert_eq!(Isogeny::find(&ordinary, &supersingular, degree), Ok(None));
        assert_eq!(Isogeny::search(&supersingular, degree).codomain(&ordinary).all(), Ok(Vec::new()));
    }
}

#[test]
fn each_method_reports_its_phases_and_can_be_cancelled() {
    use Phase::{Chains, DifferentialEquation, DivisionPolynomial, Frobenius, Kernels, ModularEquation, Verification};
    let domain = curve(&Field::new(LARGE, 2).unwrap(), [0, 0, 0, 1, 0]);
    let (from, velu) = (Isogeny::search(&domain, 11), Isogeny::search(&domain, 11).first().unwrap().unwrap());
    for (search, phases) in [
        (from.codomain(velu.codomain()).normalized(true), &[DifferentialEquation, Verification][..]),
        (from.method(Method::ModularEquation), &[ModularEquation, Kernels, Verification]),
        (from.method(Method::DivisionPolynomial), &[DivisionPolynomial, Frobenius, Kernels, Verification]),
        (Isogeny::search(&domain, 6).method(Method::DivisionPolynomial), &[Kernels, Chains, Verification]),
    ] {
        let seen = Mutex::new(Vec::new());
        let record = |progress: Progress| {
            assert!(progress.done <= progress.total);
            seen.lock().unwrap().push(progress);
            ControlFlow::Continue(())
        };
        search.progress(&record).first().unwrap().unwrap();
        let mut seen = seen.into_inner().unwrap();
        seen.dedup_by_key(|progress| progress.phase);
        assert!(seen.iter().map(|seen| (seen.phase, seen.done)).eq(phases.iter().map(|&phase| (phase, 0))), "{seen:?}");
        for &phase in phases {
            let stop =
                |at: Progress| if at.phase == phase { ControlFlow::Break(()) } else { ControlFlow::Continue(()) };
            assert_eq!(search.progress(&stop).all(), Err(Error::Cancelled));
        }
    }
}

#[test]
fn a_search_beyond_the_limits_is_refused_at_once() {
    let domain = curve(&Field::new(LARGE, 1).unwrap(), [0, 0, 0, 1, 1]);
    let no_work = |progress: Progress| panic!("{progress:?}");
    for degree in [1_000_003, 2 * 1_000_003, 1 << 40, u64::MAX] {
        let search = Isogeny::search(&domain, degree).progress(&no_work);
        assert!(matches!(search.all(), Err(Error::LimitExceeded { .. })), "{degree}");
        assert!(matches!(search.codomain(&domain).first(), Err(Error::LimitExceeded { .. })), "{degree}");
    }
    // Each of its 2^21 - 1 subgroups is rational.
    let supersingular = curve(&Field::new(LARGE, 2).unwrap(), [0, 0, 0, 1, 0]);
    assert!(matches!(Isogeny::search(&supersingular, 1 << 20).all(), Err(Error::LimitExceeded { .. })));
    // The normalised isogeny needs far less than the others.
    let mut limits = Limits::default();
    limits.max_degree = 1000;
    let velu =
        (1..).find_map(|b| Isogeny::search(&curve(domain.field(), [0, 0, 0, 1, b]), 101).first().unwrap()).unwrap();
    let tight = Field::builder(LARGE).limits(limits).build().unwrap();
    let [from, to] = [velu.domain(), velu.codomain()].map(|curve| Curve::new(&tight, curve.coefficients()).unwrap());
    assert!(matches!(Isogeny::search(&from, 101).codomain(&to).all(), Err(Error::LimitExceeded { .. })));
    assert_eq!(Isogeny::find(&from, &to, 101), Ok(Some(velu)));
}
