//! Isomorphisms beside PARI, and roots and factors beside NTL and FLINT, on one thread and on dense
//! random moduli. `docs/embeddings.md` has the method. Arguments select the rows that contain them.

mod peers;

use faast::{Embedding, Field, Polynomial};
use faast_sys::{Nmod, NmodPoly, fq_nmod};
use rand::{SeedableRng, rngs::StdRng};
use std::{hint::black_box, time::Instant};

const ISOMORPHISMS: [(u64, usize); 11] = [
    (2, 163),
    (2, 571),
    (3, 509),
    (101, 211),
    (5, 625),
    (2, 1024),
    (2, 1632),
    (3, 2187),
    (2, 4096),
    (2, 8192),
    (2, 16384),
];
/// p, the degree of the field, and that of the polynomial.
const POLYNOMIALS: [(u64, usize, usize); 4] = [(2, 64, 1024), (2, 128, 256), (2, 1024, 32), (3, 97, 64)];
/// PARI is not run beyond this degree.
const PARI_DEGREE: usize = 4096;

fn field(p: u64, modulus: &[u64]) -> Field {
    Field::builder(p).modulus(modulus).threads(1).unchecked().build().expect("a modulus")
}

/// The minimal polynomial of a random generator.
fn dense_modulus(p: u64, degree: usize, rng: &mut StdRng) -> Vec<u64> {
    let height = (0..).take_while(|&k| degree.is_multiple_of((p as usize).pow(k + 1))).count();
    let field = Field::builder(p).degree(degree / (p as usize).pow(height as u32)).height(height).build();
    let field = field.expect("a field");
    let minimal = || field.random(rng).minimal_polynomial(&field.prime_field()).ok()?.to_scalars();
    std::iter::repeat_with(minimal).flatten().find(|modulus| modulus.len() > degree).expect("a generator")
}

/// Milliseconds for the best of up to five runs that begin within half a second.
fn time<R>(mut work: impl FnMut() -> R) -> f64 {
    let begin = Instant::now();
    let runs = (0..5).take_while(|_| begin.elapsed().as_millis() < 500).map(|_| {
        let start = Instant::now();
        black_box(work());
        start.elapsed().as_secs_f64() * 1e3
    });
    runs.fold(f64::INFINITY, f64::min)
}

fn beside(peer: Option<f64>, ours: f64) -> String {
    match peer {
        None => "not run".into(),
        Some(f64::INFINITY) => format!("over {:.0}× (stopped)", peers::pari_seconds() as f64 * 1e3 / ours),
        Some(peer) => format!("{peer:.0} ms, {:.1}×", peer / ours),
    }
}

fn isomorphism(name: &str, p: u64, degree: usize, rng: &mut StdRng) {
    let [f, g] = [(); 2].map(|()| dense_modulus(p, degree, rng));
    // Each run starts from the two moduli, with no table.
    let ours = time(|| Embedding::new(&field(p, &f), &field(p, &g)).expect("an isomorphism"));
    let pari = (degree <= PARI_DEGREE).then(|| peers::pari_isomorphism(p, &f, &g)).flatten();
    println!("{name}: {ours:.1} ms; PARI {}", beside(pari, ours));
}

fn factoring(name: &str, (p, degree, len): (u64, usize, usize), split: bool, rng: &mut StdRng) {
    let modulus = dense_modulus(p, degree, rng);
    let field = field(p, &modulus);
    let mut monic = |len: usize| Polynomial::random(&field, len + 1, rng).monic();
    let f = if split { (0..len).fold(Polynomial::one(&field), |f, _| f * monic(1)) } else { monic(len) };
    let ours = if split { time(|| f.roots()) } else { time(|| f.factor()) };

    let coefficients: Vec<Vec<u64>> = f.coefficients().iter().map(|c| c.coefficients()).collect();
    let ntl = peers::ntl_factoring(p, &modulus, &coefficients, split);
    let flint = peers::wanted("flint").then(|| {
        let context = fq_nmod::Context::new(NmodPoly::new(Nmod::new(p).expect("a prime"), &modulus)).expect("a field");
        let f = fq_nmod::Poly::new(&context, &coefficients.iter().map(|c| context.element(c)).collect::<Vec<_>>());
        if split { time(|| f.roots()) } else { time(|| f.factors()) }
    });
    println!("{name}: {ours:.1} ms; NTL {}; FLINT {}", beside(ntl, ours), beside(flint, ours));
}

fn main() {
    let filters: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let selected = |name: &String| filters.is_empty() || filters.iter().any(|filter| name.contains(filter));
    println!("{}", faast::instruction_set());
    for (p, degree) in ISOMORPHISMS {
        if let Some(name) = Some(format!("isomorphism {p}^{degree}")).filter(selected) {
            isomorphism(&name, p, degree, &mut StdRng::seed_from_u64(1));
        }
    }
    for (task, split) in [("roots", true), ("factors", false)] {
        for case @ (p, degree, len) in POLYNOMIALS {
            if let Some(name) = Some(format!("{task} {p}^{degree}, degree {len}")).filter(selected) {
                factoring(&name, case, split, &mut StdRng::seed_from_u64(1));
            }
        }
    }
}
