//! This library's timer for `sweep.py`, which describes the cases and the answers.

use faast::num_bigint::BigUint;
use faast::{AdditiveFft, Element, Embedding, Field, Polynomial, Result, Vector};
use std::{cell::LazyCell, hint::black_box, io::stdin, time::Instant};

const EXPONENT: i64 = i64::MAX - 24;

struct Case {
    operation: String,
    p: u64,
    len: usize,
    budget: f64,
    moduli: [Vec<u64>; 2],
}

/// SplitMix64 modulo p, which every timer draws its operands from.
fn residues(seed: u64, p: u64) -> impl Iterator<Item = u64> {
    (1..).map(move |i: u64| {
        let z = seed.wrapping_add(i.wrapping_mul(0x9e37_79b9_7f4a_7c15));
        let z = (z ^ z >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        (z ^ z >> 31) % p
    })
}

fn element(field: &Field, seed: u64) -> Element {
    let mut coefficients: Vec<u64> = residues(seed, field.characteristic()).take(field.degree()).collect();
    coefficients[field.degree() - 1] = coefficients[field.degree() - 1].max(1);
    field.element(&coefficients)
}

fn monic(field: &Field, len: usize, seed: u64) -> Polynomial {
    let low: Vec<u64> = residues(seed, field.characteristic()).take((len - 1) * field.degree()).collect();
    let terms: Vec<Element> = low.chunks(field.degree()).map(|c| field.element(c)).chain([field.one()]).collect();
    Polynomial::new(field, &terms).expect("one field")
}

/// The terms of a monic polynomial, but for its leading one.
fn vector(field: &Field, len: usize, seed: u64) -> Vector {
    Vector::new(field, &monic(field, len + 1, seed).coefficients()[..len]).expect("one field")
}

impl Case {
    fn parse(line: &str) -> Option<Self> {
        let mut parts = line.split(';').map(str::split_whitespace);
        let mut head = parts.next()?;
        let (operation, p, len) = (head.next()?.to_owned(), head.next()?.parse().ok()?, head.next()?.parse().ok()?);
        let mut list = || parts.next()?.map(|word| word.parse::<u64>().ok()).collect::<Option<_>>();
        Some(Self { operation, p, len, budget: head.next()?.parse().ok()?, moduli: [list()?, list()?] })
    }

    fn field(&self, modulus: &[u64]) -> Result<Field> {
        Field::builder(self.p).modulus(modulus).threads(1).unchecked().build()
    }

    fn answer<R>(&self, setup: f64, mut work: impl FnMut() -> R) {
        println!("ready");
        let mut seconds = |calls: u32| {
            let start = Instant::now();
            (0..calls).for_each(|_| _ = black_box(&work()));
            start.elapsed().as_secs_f64()
        };
        println!("{}", setup + seconds(1));
        let (start, mut calls, mut best) = (Instant::now(), 1, f64::INFINITY);
        while start.elapsed().as_secs_f64() < self.budget + (2.0 * best).min(10.0 * self.budget) {
            let batch = seconds(calls);
            best = best.min(batch / f64::from(calls));
            calls *= if batch < self.budget / 16.0 { 2 } else { 1 };
        }
        println!("{best}");
    }

    fn run(&self) -> Result<()> {
        let start = Instant::now();
        let field = &self.field(&self.moduli[0])?;
        let setup = start.elapsed().as_secs_f64();
        // Operands are made in a twin, so that the field's tables are still empty at the first call.
        let twin = self.field(&self.moduli[0])?;
        let (a, b, n) = (&element(field, 1), &element(field, 2), field.degree() as i64);
        let derived = |make: fn(Element) -> Element| field.element(&make(element(&twin, 1)).coefficients());
        let polynomial = |len: usize, seed: u64| LazyCell::new(move || monic(field, len, seed));
        let [f, g, h, long] = [(self.len, 3), (self.len, 4), (self.len + 1, 5), (2 * self.len, 6)]
            .map(|(len, seed)| polynomial(len, seed));
        let source = || self.field(&self.moduli[1]);
        let (u, v) = (|| vector(field, self.len, 5), || vector(field, self.len, 7));
        let fft = || AdditiveFft::new(field, (self.len as u64).ilog(self.p) as usize);
        macro_rules! time {
            ($($operand:ident = $value:expr),* => $work:expr) => {{
                $(let $operand = &$value;)*
                self.answer(setup, || {
                    $(let $operand = black_box($operand);)*
                    $work
                })
            }};
        }
        match self.operation.as_str() {
            "sum" => self.answer(setup, {
                let mut sum = a.clone();
                move || *black_box(&mut sum) += b
            }),
            "product" => time!(a = *a => a * b),
            "square" => time!(a = *a => a.square()),
            "inverse" => time!(a = *a => a.inverse()),
            "power" => time!(a = *a => a.pow(EXPONENT)),
            "frobenius" => time!(a = *a => a.frobenius(1.max(n / 3))),
            "trace" => time!(a = *a => a.trace()),
            "norm" => time!(a = *a => a.norm()),
            "is_square" => time!(a = derived(|a| a.square()) => a.is_square()),
            "sqrt" => time!(a = derived(|a| a.square()) => a.sqrt()),
            "solve" => time!(a = derived(|a| a.frobenius(1) - a) => a.artin_schreier_root()),
            "minpoly" => time!(prime = field.prime_field() => a.minimal_polynomial(prime)),
            "check_modulus" => {
                time!(f = Polynomial::from_scalars(&field.prime_field(), &self.moduli[0]) => f.is_irreducible());
            }
            "order" => time!(a = *a => a.multiplicative_order()),
            "nth_root" => time!(a = a.pow(15)? => a.nth_root(15)),
            "log" => time!(base = *a, a = a.pow(EXPONENT)?.pow(EXPONENT)?.pow(EXPONENT)? => a.log(base)),
            "poly_values" => time!(f = *f, points = u() => f.evaluate_many(points)),
            "poly_from_roots" => time!(points = u() => Polynomial::from_roots(points)),
            "fft" => time!(fft = fft()?, f = *f => fft.evaluate(f)),
            "fft_extend" => time!(fft = fft()?, values = u() => fft.extend(values, fft.dimension() + 1)),
            operation @ ("loop_product" | "loop_scale" | "loop_add_multiple") => {
                let (mut u, v) = (u(), v());
                match operation {
                    "loop_product" => self.answer(setup, || u *= black_box(&v)),
                    "loop_scale" => self.answer(setup, || u *= black_box(a)),
                    _ => self.answer(setup, || u.add_multiple(black_box(a), &v)),
                }
            }
            "poly_sum" => self.answer(setup, {
                let (mut sum, g) = (f.clone(), &*g);
                move || *black_box(&mut sum) += g
            }),
            "poly_product" => time!(f = *f, g = *g => f * g),
            "poly_division" => time!(f = *long, h = *h => f.div_rem(h)),
            "poly_gcd" => time!(f = *f, h = *h => h.gcd(f)),
            "poly_xgcd" => time!(f = *f, h = *h => h.xgcd(f)),
            "poly_power" => time!(f = *f, h = *h, e = BigUint::from(EXPONENT as u64) => f.pow_mod(e, h)),
            "poly_compose" => time!(f = *f, g = *g, h = *h => f.compose_mod(g, h)),
            "poly_value" => time!(f = *f => f.evaluate(a)),
            "poly_derivative" => time!(f = *f => f.derivative()),
            "poly_squarefree" => time!(h = *h => h.squarefree_decomposition()),
            "poly_roots" => time!(h = *h => h.roots()),
            "poly_factor" => time!(h = *h => h.factor()),
            "poly_irreducible" => time!(h = *h => h.is_irreducible()),
            "embed" => time!(source = source()? => Embedding::new(source, field)),
            "embed_roots" => time!(f = Polynomial::from_scalars(field, &self.moduli[1]) => f.roots()),
            operation @ ("embed_image" | "embed_preimage") => {
                let map = Embedding::new(&source()?, field)?;
                let small = element(map.source(), 1);
                match operation {
                    "embed_image" => time!(a = small => map.image(a)),
                    _ => time!(a = map.image(&small)? => map.preimage(a)),
                }
            }
            _ => println!("none"),
        }
        Ok(())
    }
}

fn main() -> Result<()> {
    stdin().lines().map_while(|line| Case::parse(&line.ok()?)).try_for_each(|case| case.run())
}
