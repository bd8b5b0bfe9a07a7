//! Isogenies: the known answers, Vélu's formulas against the group law, and searches against both.

mod completeness;
mod every_kernel;

use faast::isogeny::{Curve, Isogeny, Method, Phase, Point};
use faast::{Element, Error, Field, Kernel, Polynomial};
use rand::{SeedableRng, rngs::StdRng};
use serde_json::Value;
use std::{ops::ControlFlow, sync::Mutex};

fn numbers(value: &Value) -> Vec<u64> {
    value.as_array().unwrap().iter().map(|n| n.as_u64().unwrap()).collect()
}

fn elements(field: &Field, value: &Value) -> Vec<Element> {
    value.as_array().unwrap().iter().map(|element| field.element(&numbers(element))).collect()
}

struct Case {
    domain: Curve,
    codomain: Curve,
    degree: u64,
    kernel: Polynomial,
}

fn known_answers(kernel: Option<Kernel>, threads: usize) -> impl Iterator<Item = Case> {
    include_str!("../vectors/isogenies.jsonl").lines().map(move |line| {
        let case: Value = serde_json::from_str(line).unwrap();
        let builder =
            Field::builder(case["p"].as_u64().unwrap()).modulus(&numbers(&case["base_modulus"])).threads(threads);
        let field = kernel.map_or(builder.clone(), |kernel| builder.kernel(kernel)).build().unwrap();
        let curve = |key: &str| Curve::new(&field, &elements(&field, &case[key]).try_into().unwrap()).unwrap();
        Case {
            domain: curve("domain"),
            codomain: curve("codomain"),
            degree: case["degree"].as_u64().unwrap(),
            kernel: Polynomial::new(&field, &elements(&field, &case["kernel_polynomial"])).unwrap(),
        }
    })
}

fn assert_homomorphism(isogeny: &Isogeny, rng: &mut StdRng) {
    let (from, to) = (isogeny.domain(), isogeny.codomain());
    let (p, q) = (from.random_point(rng), from.random_point(rng));
    let image = |point: &Point| isogeny.evaluate(point).unwrap();
    assert_eq!(image(&from.add(&p, &q).unwrap()), to.add(&image(&p), &image(&q)).unwrap());
}

fn ordinary_curve(field: &Field, rng: &mut StdRng) -> Curve {
    loop {
        match Curve::new(field, &[(); 5].map(|()| field.random(rng))) {
            Ok(curve) if !curve.is_supersingular().unwrap() => return curve,
            _ => {}
        }
    }
}

/// The order of a point and the kernel polynomial of the group that it generates.
fn cyclic_kernel(curve: &Curve, generator: &Point) -> (u64, Polynomial) {
    let (mut point, mut order, mut abscissae) = (generator.clone(), 1, Vec::new());
    while let Point::Affine { x, .. } = &point {
        if !abscissae.contains(x) {
            abscissae.push(x.clone());
        }
        (point, order) = (curve.add(&point, generator).unwrap(), order + 1);
    }
    let variable = Polynomial::variable(curve.field());
    (
        order,
        abscissae
            .into_iter()
            .fold(Polynomial::one(curve.field()), |product, x| product * (&variable - Polynomial::from(x))),
    )
}

/// Another model: x = u²x' + r, y = u³y' + su²x' + t.
fn random_model(curve: &Curve, rng: &mut StdRng) -> Curve {
    let (field, [a1, a2, a3, a4, a6]) = (curve.field(), curve.coefficients());
    let u = std::iter::repeat_with(|| field.random(rng)).find(|u| !u.is_zero()).unwrap();
    let ([r, s, t], n) = ([(); 3].map(|()| field.random(rng)), |n| field.scalar(n));
    let scaled = [
        (1, a1 + n(2) * &s),
        (2, a2 - &s * a1 + n(3) * &r - s.square()),
        (3, a3 + &r * a1 + n(2) * &t),
        (4, a4 - &s * a3 + n(2) * &r * a2 - (&t + &r * &s) * a1 + n(3) * r.square() - n(2) * &s * &t),
        (6, a6 + &r * (a4 + &r * (a2 + &r)) - &t * (a3 + &t + &r * a1)),
    ];
    Curve::new(field, &scaled.map(|(weight, a)| a * u.pow(-weight).unwrap())).unwrap()
}

fn quadratic_twist(curve: &Curve, rng: &mut StdRng) -> Curve {
    let (field, [a1, a2, a3, a4, a6]) = (curve.field(), curve.coefficients());
    let mut random = std::iter::repeat_with(|| field.random(rng));
    if field.characteristic() == 2 {
        let c = random.find(|c| c.trace() == 1).unwrap();
        return Curve::new(field, &[a1.clone(), a2 + &c * a1.square(), a3.clone(), a4.clone(), a6 + c * a3.square()])
            .unwrap();
    }
    let half = (field.cardinality() >> 1_u32).into();
    let c = random.find(|c| c.pow_big(&half).unwrap() == -field.one()).unwrap();
    let (two, four) = (field.scalar(2), field.scalar(4));
    let [b2, b4, b6] = [a2 + a1.square() / &four, a4 + a1 * a3 / two, a6 + a3.square() / four];
    Curve::new(field, &[field.zero(), b2 * &c, field.zero(), b4 * c.square(), b6 * c.square() * c]).unwrap()
}

#[test]
fn known_answers_are_found() {
    let rng = &mut StdRng::seed_from_u64(1);
    let on_flint = known_answers(Some(Kernel::Flint), 1)
        .filter(|case| case.domain.field().characteristic() == 2 && case.degree < 20);
    let flint_only = known_answers(Some(Kernel::FlintOnly), 1).filter(|case| case.degree < 20);
    for case in known_answers(None, 2).chain(on_flint).chain(flint_only) {
        let isogeny = Isogeny::find(&case.domain, &case.codomain, case.degree).unwrap().unwrap();
        assert_eq!(isogeny.kernel_polynomial(), &case.kernel);
        assert_eq!(
            (isogeny.degree(), isogeny.domain(), isogeny.codomain()),
            (case.degree, &case.domain, &case.codomain)
        );
        assert_homomorphism(&isogeny, rng);
        let couveignes = Isogeny::search(&case.domain, case.degree).codomain(&case.codomain).method(Method::Couveignes);
        assert_eq!(couveignes.first(), Ok(Some(isogeny)));
    }
}

#[test]
fn twists_and_other_degrees_give_none() {
    let rng = &mut StdRng::seed_from_u64(2);
    for case in known_answers(None, 1).filter(|case| case.degree < 20) {
        let other_degree = case.degree * (2 * case.domain.field().characteristic() + 1);
        assert_eq!(Isogeny::find(&case.domain, &quadratic_twist(&case.codomain, rng), case.degree), Ok(None));
        assert_eq!(Isogeny::find(&case.domain, &case.codomain, other_degree), Ok(None));
        assert_eq!(Isogeny::find(&case.domain, &ordinary_curve(case.domain.field(), rng), case.degree), Ok(None));
    }
}

/// Small fields give composite and even degrees, short towers, extra automorphisms, and many
/// wrong candidates that pass the cheap test.
#[test]
fn every_cyclic_kernel_over_small_fields_is_found() {
    let rng = &mut StdRng::seed_from_u64(3);
    let bases = [
        (2, 1),
        (2, 2),
        (2, 5),
        (2, 6),
        (3, 1),
        (3, 3),
        (3, 4),
        (5, 1),
        (5, 2),
        (7, 1),
        (7, 2),
        (11, 1),
        (11, 2),
        (13, 1),
        (37, 1),
    ];
    let mut fields = bases.map(|(p, d)| Field::new(p, d).unwrap()).to_vec();
    fields.push(Field::new(2, 3).unwrap().extend().unwrap());
    fields.push(Field::new(3, 1).unwrap().extend_by(&Field::new(3, 1).unwrap().scalar(2)).unwrap());
    let mut degrees = std::collections::HashSet::new();
    for field in fields {
        for _ in 0..12 {
            let curve = ordinary_curve(&field, rng);
            let point = curve.random_point(rng);
            let (order, _) = cyclic_kernel(&curve, &point);
            for degree in (1..=order.min(40)).filter(|degree| order % degree == 0) {
                let generator = curve.multiply(&point, (order / degree) as i64).unwrap();
                let velu = Isogeny::from_kernel(&curve, &cyclic_kernel(&curve, &generator).1).unwrap();
                assert_eq!((velu.degree(), velu.evaluate(&generator)), (degree, Ok(Point::Infinity)));
                assert_homomorphism(&velu, rng);

                let codomain = random_model(velu.codomain(), rng);
                let found = Isogeny::find(&curve, &codomain, degree);
                if degree % field.characteristic() == 0 {
                    assert_eq!(found, Err(Error::DegreeDivisibleByCharacteristic));
                    continue;
                }
                let found = found.unwrap().unwrap_or_else(|| panic!("degree {degree} from {curve:?} to {codomain:?}"));
                assert_eq!((found.degree(), found.codomain()), (degree, &codomain));
                assert_homomorphism(&found, rng);
                let couveignes = Isogeny::search(&curve, degree).codomain(&codomain).method(Method::Couveignes);
                assert!(field.characteristic() > 7 || couveignes.first() == Ok(Some(found)));
                degrees.insert((field.characteristic(), degree));
            }
        }
    }
    assert!(
        [(2, 9), (3, 4), (3, 10), (5, 6), (7, 4), (11, 6)].iter().all(|case| degrees.contains(case)),
        "{degrees:?}"
    );
}

#[test]
fn multiplication_by_n_is_found_among_the_endomorphisms() {
    let rng = &mut StdRng::seed_from_u64(4);
    for (p, d, n) in
        [(2, 61, 3), (2, 130, 5), (3, 17, 2), (3, 18, 4), (5, 11, 3), (7, 9, 2), (11, 8, 3), (11, 7, 6), (101, 3, 2)]
    {
        let curve = ordinary_curve(&Field::new(p, d).unwrap(), rng);
        let (isogeny, point) =
            (Isogeny::find(&curve, &curve, (n * n) as u64).unwrap().unwrap(), curve.random_point(rng));
        assert!([n, -n].map(|n| curve.multiply(&point, n)).contains(&isogeny.evaluate(&point)), "p = {p}");
    }
}

#[test]
fn threads_do_not_change_the_answer() {
    let find = |threads| {
        let case = known_answers(None, threads).find(|case| case.degree == 131).unwrap();
        Isogeny::find(&case.domain, &case.codomain, case.degree).unwrap().unwrap()
    };
    assert!(find(1) == find(5));
}

#[test]
fn progress_is_reported_and_every_phase_can_be_cancelled() {
    use Phase::{CodomainTorsion, DomainTorsion, Interpolation, Preconditioning, Search, Tower, Verification};
    let phases = [Tower, DomainTorsion, CodomainTorsion, Interpolation, Preconditioning, Search, Verification];
    let case = known_answers(None, 1).find(|case| case.degree == 17).unwrap();
    let seen = Mutex::new(Vec::new());
    let found = Isogeny::find_with_progress(&case.domain, &case.codomain, 17, &|progress| {
        assert!(progress.done <= progress.total);
        seen.lock().unwrap().push(progress);
        ControlFlow::Continue(())
    });
    assert_eq!(found.unwrap().unwrap().kernel_polynomial(), &case.kernel);
    let mut seen = seen.into_inner().unwrap();
    seen.dedup_by_key(|progress| progress.phase);
    assert_eq!(
        seen.iter().map(|progress| (progress.phase, progress.done)).collect::<Vec<_>>(),
        phases.map(|phase| (phase, 0))
    );

    for phase in phases {
        let stop = |progress: faast::isogeny::Progress| {
            if progress.phase == phase { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        assert_eq!(Isogeny::find_with_progress(&case.domain, &case.codomain, 17, &stop), Err(Error::Cancelled));
    }
}

#[test]
fn bad_input_has_its_own_error() {
    let rng = &mut StdRng::seed_from_u64(5);
    let curve = |field: &Field, a: [u64; 5]| Curve::new(field, &a.map(|a| field.scalar(a)));
    for (p, supersingular) in [(2, [0, 0, 1, 0, 0]), (3, [0, 0, 0, 1, 0]), (5, [0, 0, 0, 0, 1]), (7, [0, 0, 0, 1, 0])] {
        let field = Field::new(p, 9).unwrap();
        let (good, supersingular) = (ordinary_curve(&field, rng), curve(&field, supersingular).unwrap());
        assert_eq!(curve(&field, [1, 0, 0, 0, 0]), Err(Error::SingularCurve));
        assert_eq!(Isogeny::find(&good, &supersingular, 11), Ok(None));
        assert_eq!(Isogeny::find(&supersingular, &good, 11), Ok(None));
        let couveignes = Isogeny::search(&good, 11).method(Method::Couveignes);
        assert_eq!(couveignes.codomain(&supersingular).first(), Err(Error::SupersingularCurve));
        assert!(matches!(couveignes.all(), Err(Error::InvalidArgument(_))));
        assert_eq!(Isogeny::find(&good, &good, 3 * p), Err(Error::DegreeDivisibleByCharacteristic));
        assert!(matches!(Isogeny::find(&good, &good, 0), Err(Error::InvalidArgument(_))));
        assert!(matches!(Isogeny::find(&good, &good, u64::MAX - 58), Err(Error::LimitExceeded { .. })));
        assert_eq!(
            Isogeny::find(&good, &ordinary_curve(&Field::new(p, 2).unwrap(), rng), 11),
            Err(Error::FieldMismatch)
        );
        for kernel in
            [Polynomial::zero(&field), Polynomial::random(&field, 4, rng), Polynomial::from_scalars(&field, &[0, 0, 1])]
        {
            assert_eq!(Isogeny::from_kernel(&good, &kernel), Err(Error::NotAKernel));
        }
        assert_eq!(good.negate(&Point::Affine { x: field.zero(), y: field.generator() }), Err(Error::NotOnCurve));
    }
    let large = curve(&Field::new((1 << 61) - 1, 1).unwrap(), [0, 0, 0, 1, 1]).unwrap();
    let couveignes = Isogeny::search(&large, 3).codomain(&large).method(Method::Couveignes);
    assert!(matches!(couveignes.first(), Err(Error::LimitExceeded { .. })));
}

#[test]
fn isogenies_map_points_of_larger_fields() {
    let rng = &mut StdRng::seed_from_u64(6);
    let case = known_answers(None, 1).find(|case| case.degree == 5).unwrap();
    let isogeny = Isogeny::find(&case.domain, &case.codomain, 5).unwrap().unwrap();
    let above = Curve::new(&case.domain.field().at_height(2).unwrap(), case.domain.coefficients()).unwrap();
    let (p, q) = (above.random_point(rng), case.domain.random_point(rng));
    let image = |point: &Point| isogeny.evaluate(point).unwrap();
    assert_eq!(image(&case.domain.add(&p, &q).unwrap()), case.codomain.add(&image(&p), &image(&q)).unwrap());
}
