//! Tower operations by FLINT's own fields on the same modulus.
//!
//! Whatever FLINT can reuse between calls is computed in the set-up, by the library where that is faster.

use super::{
    tower::{Operation, TowerCase, isomorphism_equations, operands, solvable},
    workload::{Workload, repeatable, verified},
};
use faast::{Element, Field};
use faast_sys::{
    Composer, Nmod, NmodPoly,
    fq_nmod::{self, Context, Embedding, Poly},
};
use std::hint::black_box;

type Native = fq_nmod::Element<'static>;

/// FLINT's field on the same modulus. It is leaked, so that a workload can own elements of it.
pub(super) fn context(field: &Field) -> &'static Context {
    let modulus = NmodPoly::new(Nmod::new(field.characteristic()).unwrap(), &field.modulus());
    Box::leak(Box::new(Context::new(modulus).unwrap()))
}

/// The same, with the irreducibility test that some routines need already done.
pub(super) fn field_context(field: &Field) -> &'static Context {
    Some(context(field)).filter(|context| context.is_field()).unwrap()
}

pub(super) fn convert(context: &'static Context, a: &Element) -> Native {
    context.element(&a.coefficients())
}

fn expecting(expected: &Element, work: impl FnMut() -> Native + 'static) -> Workload {
    let expected = expected.coefficients();
    verified(work, move |result| result.coefficients() == expected)
}

pub(super) fn prepare(case: TowerCase) -> Workload {
    if case.operation == Operation::Build {
        let (nmod, degree) = (Nmod::new(case.shape.p).unwrap(), case.shape.degree() as u32);
        return repeatable(move || Context::with_degree(nmod, degree));
    }
    let top = case.base().at_height(case.shape.k).unwrap();
    let (context, [a, b]) = (context(&top), operands(&top));
    let (x, y) = (convert(context, &a), convert(context, &b));
    match case.operation {
        Operation::Product => {
            let mut product = x.mul(&y);
            assert!(product.coefficients() == (a * b).coefficients());
            repeatable(move || x.mul_into(&y, black_box(&mut product)))
        }
        Operation::Inverse => expecting(&a.inverse().unwrap(), move || x.inverse().unwrap()),
        Operation::Trace => verified(move || x.trace(), move |&trace| trace == a.trace()),
        Operation::Embedding => {
            let (sub, sup) = (field_context(&top.sub_field().unwrap()), field_context(&top));
            repeatable(move || Embedding::find(sub, sup).unwrap())
        }
        Operation::PushDown => {
            let (_, embedding) = embedding(&top, context);
            repeatable(move || embedding.project(&x))
        }
        Operation::LiftUp => {
            let (sub, embedding) = embedding(&top, context);
            let mut parts: Vec<Native> = a.push_down().unwrap().iter().map(|v| convert(sub, v)).collect();
            let (last, generator) = (parts.pop().unwrap(), context.element(&[0, 1]));
            expecting(&a, move || {
                parts.iter().rev().fold(embedding.embed(&last), |sum, v| sum.mul(&generator).add(&embedding.embed(v)))
            })
        }
        Operation::Solve => root_finding(&[solvable(&a)]),
        Operation::Isomorphism => root_finding(&isomorphism_equations(&top)),
        Operation::Frobenius(_) => {
            let frobenius = frobenius_map(&top, context, case.exponent());
            expecting(&a.frobenius(case.exponent() as i64), move || frobenius(&x))
        }
        Operation::Pseudotrace(_) => pseudotrace(&a, context, case.exponent()),
        Operation::Build => unreachable!("handled above"),
    }
}

/// The level below and its matrices, from the known image of its generator.
fn embedding(top: &Field, sup: &'static Context) -> (&'static Context, Embedding<'static>) {
    let below = top.sub_field().unwrap();
    let (sub, image) = (context(&below), convert(sup, &below.primitive_element().coerce(top).unwrap()));
    (sub, Embedding::with_image(sub, &image).unwrap())
}

/// The roots of each X^p - X - α.
fn root_finding(right_sides: &[Element]) -> Workload {
    let equation = |alpha: &Element| {
        let (context, p) = (field_context(alpha.field()), alpha.field().characteristic());
        let mut coefficients = vec![convert(context, &-alpha), context.element(&[p - 1])];
        coefficients.extend((2..=p).map(|i| context.element(&[u64::from(i == p)])));
        Poly::new(context, &coefficients)
    };
    let equations: Vec<Poly<'static>> = right_sides.iter().map(equation).collect();
    repeatable(move || equations.iter().for_each(|equation| assert!(!equation.roots().is_empty())))
}

/// v ↦ v^(p^n): by powering, or by composition with the stored powers of x^(p^n) where that takes
/// fewer products.
fn frobenius_map(field: &Field, context: &'static Context, n: usize) -> Box<dyn Fn(&Native) -> Native> {
    let p = field.characteristic();
    let products_per_power = (p.ilog2() + p.count_ones() - 1) as usize;
    if n * products_per_power <= field.degree().isqrt() || field.degree() < 2 {
        return Box::new(move |v| v.frobenius(n as i64));
    }
    let image = field.primitive_element().frobenius(n as i64).coefficients();
    let composer = Composer::new(context.modulus().nmod(), &image, &field.modulus());
    Box::new(move |v| context.element(composer.compose(v.coefficients()).coefficients()))
}

/// T_n by the bits of n: T_2m = T_m + T_m^(p^m) and T_(m+1) = a + T_m^p.
fn pseudotrace(a: &Element, context: &'static Context, n: usize) -> Workload {
    let step = |bit: u32| (frobenius_map(a.field(), context, n >> (bit + 1)), n >> bit & 1 == 1);
    let (steps, x): (Vec<_>, _) = ((0..n.ilog2()).rev().map(step).collect(), convert(context, a));
    expecting(&a.pseudotrace(n as u64), move || {
        steps.iter().fold(context.element(x.coefficients()), |sum, (frobenius, odd)| {
            let doubled = sum.add(&frobenius(&sum));
            if *odd { x.add(&doubled.frobenius(1)) } else { doubled }
        })
    })
}
