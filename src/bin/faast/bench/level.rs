//! Times the operations of one level, and checks each result by an identity that it must satisfy.

use super::table::{Operation, Row};
use crate::failure::{Failure, Outcome};
use faast::num_bigint::BigInt;
use faast::{Element, Field, Precomputation};
use rand::SeedableRng;
use rand::rngs::SmallRng;
use std::hint::black_box;
use std::time::{Duration, Instant};

/// After its first call, which may fill tables, an operation is repeated for this long, and at least once.
const REPEAT_FOR: Duration = Duration::from_millis(10);

/// The primitive tower and an arbitrary one, growing side by side.
pub struct Climb {
    primitive: Field,
    arbitrary: Field,
    rng: SmallRng,
    row: Row,
}

impl Climb {
    pub fn new(base: Field, seed: u64) -> Self {
        Self { primitive: base.clone(), arbitrary: base, rng: SmallRng::seed_from_u64(seed), row: Row::default() }
    }

    pub fn base_row(&mut self) -> Outcome<Row> {
        self.arithmetic()?;
        self.galois()?;
        Ok(self.row)
    }

    /// Adds a level to both towers; to the arbitrary one by `generator`, or else by a random element.
    pub fn next_row(&mut self, generator: Option<&Element>) -> Outcome<Row> {
        let below = self.primitive.clone();
        self.extend_primitive(&below)?;
        self.embedding(&below)?;
        self.arithmetic()?;
        self.extend_arbitrary(generator)?;
        self.change_of_basis()?;
        self.galois()?;
        Ok(self.row)
    }

    fn extend_primitive(&mut self, below: &Field) -> Outcome {
        self.primitive = self.time_once(Operation::Primitive, || {
            let field = below.extend()?;
            for table in [Precomputation::Modulus, Precomputation::Product, Precomputation::Embedding] {
                field.prepare(table);
            }
            Ok(field)
        })?;
        // X^p - X - γ is irreducible when Tr(γ) ≠ 0.
        let gamma = artin_schreier(&self.primitive.generator())?.coerce(below);
        self.check(Operation::Primitive, gamma.is_ok_and(|gamma| gamma.trace() != 0))
    }

    fn embedding(&mut self, below: &Field) -> Outcome {
        let field = self.primitive.clone();
        let a = field.random(&mut self.rng);
        let coefficients = self.time(Operation::PushDown, || a.push_down())?;
        self.check(Operation::PushDown, horner(&coefficients, &field)? == a)?;
        let lifted = self.time(Operation::LiftUp, || field.lift_up(&coefficients))?;
        self.check(Operation::LiftUp, lifted == a)?;
        // The products of the two levels agree.
        let (u, v) = (below.random(&mut self.rng), below.random(&mut self.rng));
        self.check(Operation::Product, (&u * &v).coerce(&field)? == u.coerce(&field)? * v.coerce(&field)?)
    }

    fn arithmetic(&mut self) -> Outcome {
        let field = self.primitive.clone();
        let (a, b) = (self.random_where(&field, |a| !a.is_zero()), field.random(&mut self.rng));
        let product = self.time(Operation::Product, || a.checked_mul(&b))?;
        let inverse = self.time(Operation::Inverse, || a.inverse())?;
        self.check(Operation::Inverse, (&a * &inverse).is_one())?;
        self.check(Operation::Product, product * inverse == b)
    }

    fn extend_arbitrary(&mut self, generator: Option<&Element>) -> Outcome {
        let below = self.arbitrary.clone();
        let alpha = match generator {
            Some(generator) => below.from_multivariate(&generator.to_multivariate())?,
            None => self.random_where(&below, |alpha| alpha.trace() != 0),
        };
        let root = self.time_once(Operation::Isomorphism, || Ok(below.extend_by(&alpha)?.generator()))?;
        self.arbitrary = root.field().clone();
        self.check(Operation::Isomorphism, artin_schreier(&root)? == alpha.coerce(&self.arbitrary)?)
    }

    /// One level of σ⁻¹ and σ, as in the paper's table.
    fn change_of_basis(&mut self) -> Outcome {
        let field = self.arbitrary.clone();
        let a = field.random(&mut self.rng);
        let coefficients = self.time(Operation::ApplyInverse, || a.to_bivariate())?;
        self.check(Operation::ApplyInverse, horner(&coefficients, &field)? == a)?;
        let image = self.time(Operation::ApplyIsomorphism, || field.from_bivariate(&coefficients))?;
        self.check(Operation::ApplyIsomorphism, image == a)
    }

    /// Solves X^p - X = b^p - b, then takes the Frobenius for n = d and the pseudotrace for n = p^(k-1) d.
    fn galois(&mut self) -> Outcome {
        let field = self.primitive.clone();
        let (p, d) = (field.characteristic(), field.base_field().degree());
        let b = field.random(&mut self.rng);
        let alpha = artin_schreier(&b)?;
        let root = self.time(Operation::Solve, || alpha.artin_schreier_root())?;
        self.check(Operation::Solve, root == &b - field.scalar(b.coefficient(0)))?;

        let conjugate = self.time(Operation::Frobenius, || Ok(b.frobenius(d as i64)))?;
        self.check(Operation::Frobenius, conjugate == b.pow_big(&BigInt::from(p).pow(d as u32))?)?;

        let n = (field.degree() as u64 / p).max(1);
        let sum = self.time(Operation::Pseudotrace, || Ok(b.pseudotrace(n)))?;
        // T_n(b)^p - T_n(b) and T_n(b^p - b) both telescope to b^(p^n) - b.
        let difference = b.frobenius(n as i64) - &b;
        self.check(Operation::Pseudotrace, artin_schreier(&sum)? == difference && alpha.pseudotrace(n) == difference)
    }

    fn random_where(&mut self, field: &Field, wanted: fn(&Element) -> bool) -> Element {
        loop {
            let element = field.random(&mut self.rng);
            if wanted(&element) {
                return element;
            }
        }
    }

    fn time_once<T>(&mut self, operation: Operation, work: impl FnOnce() -> faast::Result<T>) -> Outcome<T> {
        let start = Instant::now();
        let result = black_box(work());
        self.row[operation as usize] = Some(start.elapsed());
        Ok(result?)
    }

    fn time<T>(&mut self, operation: Operation, work: impl Fn() -> faast::Result<T>) -> Outcome<T> {
        let (result, start, mut best) = (work()?, Instant::now(), Duration::MAX);
        while best == Duration::MAX || start.elapsed() < REPEAT_FOR {
            self.time_once(operation, &work)?;
            best = self.row[operation as usize].map_or(best, |time| time.min(best));
        }
        self.row[operation as usize] = Some(best);
        Ok(result)
    }

    fn check(&self, operation: Operation, holds: bool) -> Outcome {
        if holds {
            return Ok(());
        }
        let (name, level) = (operation.name(), self.primitive.height());
        Err(Failure::NoAnswer(format!("the check of {name} failed at level {level}; this is a bug in faast")))
    }
}

/// a^p - a.
fn artin_schreier(a: &Element) -> faast::Result<Element> {
    Ok(a.pow_big(&a.field().characteristic().into())? - a)
}

/// Σ v_j g^j, for the generator g of `field`.
fn horner(coefficients: &[Element], field: &Field) -> faast::Result<Element> {
    let generator = field.generator();
    coefficients.iter().try_rfold(field.zero(), |sum, v| Ok(sum * &generator + v.coerce(field)?))
}
