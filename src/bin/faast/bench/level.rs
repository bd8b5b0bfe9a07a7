//! Times the operations of one level, and checks each result by an identity that it must satisfy.

use super::Method;
use super::table::{Operation, Row};
use crate::failure::{Failure, Outcome};
use faast::num_bigint::BigInt;
use faast::{Element, Field, Precomputation, paper};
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
    /// With these, the paper's algorithms are timed in place of the default ones.
    paper: Option<paper::Tables>,
    rng: SmallRng,
    row: Row,
}

impl Climb {
    pub fn new(base: Field, seed: u64, method: Method) -> Self {
        let (paper, rng) =
            ((method == Method::Paper).then(|| paper::Tables::new(&base)), SmallRng::seed_from_u64(seed));
        Self { primitive: base.clone(), arbitrary: base, paper, rng, row: Row::default() }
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
        if let Some(tables) = self.paper.clone() {
            let field = self.primitive.clone();
            let modulus = self.time_once(Operation::Primitive, || {
                // The first lift-up inverts the derivative of the modulus.
                tables.lift_up(&field, &[]).and_then(|_| paper::next_modulus(below))
            })?;
            self.check(Operation::Primitive, modulus == field.modulus())?;
        }
        // X^p - X - γ is irreducible when Tr(γ) ≠ 0.
        let gamma = artin_schreier(&self.primitive.generator())?.coerce(below);
        self.check(Operation::Primitive, gamma.is_ok_and(|gamma| gamma.trace() != 0))
    }

    fn embedding(&mut self, below: &Field) -> Outcome {
        let field = self.primitive.clone();
        let a = field.random(&mut self.rng);
        let coefficients = self.time_either(Operation::PushDown, || a.push_down(), |_| paper::push_down(&a))?;
        self.check(Operation::PushDown, horner(&coefficients, &field)? == a)?;
        let lifted = self.time_either(
            Operation::LiftUp,
            || field.lift_up(&coefficients),
            |paper| paper.lift_up(&field, &coefficients),
        )?;
        self.check(Operation::LiftUp, lifted == a)?;
        if self.paper.is_some() {
            // A form has one value on a, whether it is read on the coefficients of a or on those of its parts.
            let form: Vec<_> = coefficients.iter().map(|_| below.random(&mut self.rng).coefficients()).collect();
            let values = self.time(Operation::TransposedPushDown, || paper::transposed_push_down(&field, &form))?;
            let on_parts =
                form.iter().zip(&coefficients).fold(field.prime_field().zero(), |sum, (row, v)| sum + pair(row, v));
            self.check(Operation::TransposedPushDown, pair(&values, &a) == on_parts)?;
        }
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
        if let Some(tables) = self.paper.clone() {
            let embedded = alpha.coerce(&self.arbitrary)?;
            let other = self.time_once(Operation::Isomorphism, || tables.artin_schreier(&embedded))?;
            self.check(Operation::Isomorphism, (other.coerce(&self.arbitrary)? - &root).to_scalar().is_some())?;
        }
        self.check(Operation::Isomorphism, artin_schreier(&root)? == alpha.coerce(&self.arbitrary)?)
    }

    /// One level of σ⁻¹ and σ, as in the paper's table.
    fn change_of_basis(&mut self) -> Outcome {
        let field = self.arbitrary.clone();
        let (a, s) = (field.random(&mut self.rng), field.generator());
        let coefficients =
            self.time_either(Operation::ApplyInverse, || a.to_bivariate(), |_| paper::find_parameterization(&a, &s))?;
        self.check(Operation::ApplyInverse, horner(&coefficients, &field)? == a)?;
        let image = self.time_either(
            Operation::ApplyIsomorphism,
            || field.from_bivariate(&coefficients),
            |paper| paper.from_bivariate(&field, &coefficients),
        )?;
        self.check(Operation::ApplyIsomorphism, image.coerce(&field)? == a)
    }

    /// Solves X^p - X = b^p - b, then takes the Frobenius for n = d and the pseudotrace for n = p^(k-1) d.
    fn galois(&mut self) -> Outcome {
        let field = self.primitive.clone();
        let (p, d) = (field.characteristic(), field.base_field().degree());
        let b = field.random(&mut self.rng);
        let alpha = artin_schreier(&b)?;
        let root =
            self.time_either(Operation::Solve, || alpha.artin_schreier_root(), |paper| paper.artin_schreier(&alpha))?;
        self.check(Operation::Solve, root == &b - field.scalar(b.coefficient(0)))?;

        let conjugate =
            self.time_either(Operation::Frobenius, || Ok(b.frobenius(d as i64)), |paper| paper.iter_frobenius(&b, d))?;
        self.check(Operation::Frobenius, conjugate == b.pow_big(&BigInt::from(p).pow(d as u32))?)?;

        let n = (field.degree() as u64 / p).max(1);
        let sum = self.time_either(
            Operation::Pseudotrace,
            || Ok(b.pseudotrace(n)),
            |paper| paper.pseudotrace(&b, n as usize),
        )?;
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

    fn time_either<T>(
        &mut self,
        operation: Operation,
        default: impl Fn() -> faast::Result<T>,
        paper: impl Fn(&paper::Tables) -> faast::Result<T>,
    ) -> Outcome<T> {
        let tables = self.paper.clone();
        self.time(operation, || tables.as_ref().map_or_else(&default, &paper))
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

/// The value on a of the linear form with these values on the powers of x.
fn pair(form: &[u64], a: &Element) -> Element {
    let scalars = a.field().prime_field();
    form.iter()
        .zip(a.coefficients())
        .fold(scalars.zero(), |sum, (&value, c)| sum + scalars.scalar(value) * scalars.scalar(c))
}
