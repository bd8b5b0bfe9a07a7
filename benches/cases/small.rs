//! Single operations in small binary fields.

use super::{
    method::Method,
    workload::{Workload, repeatable, seeded},
};
use faast::{Element, Field, NamedTower};
use serde::{Deserialize, Serialize};
use std::{fmt, hint::black_box, thread};

/// The usual trinomial or pentanomial of each degree, by its middle exponents.
const SPARSE: [(usize, &[usize]); 12] = [
    (8, &[4, 3, 1]),
    (16, &[5, 3, 1]),
    (32, &[7, 3, 2]),
    (64, &[4, 3, 1]),
    (128, &[7, 2, 1]),
    (163, &[7, 6, 3]),
    (233, &[74]),
    (283, &[12, 7, 5]),
    (409, &[87]),
    (571, &[10, 5, 2]),
    (1279, &[216]),
    (4423, &[271]),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum SmallField {
    /// A degree of [`SPARSE`].
    Sparse(usize),
    /// Level k of the primitive tower over F_2, whose modulus Q_k is dense.
    Level(usize),
    /// Level k of Wiedemann's tower.
    Wiedemann(usize),
}

impl SmallField {
    pub fn build(self, method: Method) -> Field {
        let builder = Field::builder(2).threads(1);
        match self {
            Self::Sparse(degree) => {
                let middle = SPARSE.iter().find(|row| row.0 == degree).expect("a listed degree").1;
                let term = |i: usize| u64::from(i == 0 || i == degree || middle.contains(&i));
                method.build(builder.modulus(&(0..=degree).map(term).collect::<Vec<_>>()))
            }
            Self::Level(k) => method.build(builder.height(k)),
            Self::Wiedemann(k) => method.build(builder).named_tower(NamedTower::Wiedemann, k).unwrap(),
        }
    }

    pub(super) fn non_zero(self, method: Method, count: usize) -> Vec<Element> {
        let (field, rng) = (self.build(method), &mut seeded());
        std::iter::repeat_with(|| field.random(rng)).filter(|a| !a.is_zero()).take(count).collect()
    }
}

impl fmt::Display for SmallField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Sparse(degree) => write!(f, "{degree}"),
            Self::Level(k) => write!(f, "{} (Q_{k})", 1 << k),
            Self::Wiedemann(k) => write!(f, "{} (Wiedemann)", 1 << k),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum SmallOperation {
    Sum,
    Product,
    Square,
    Inverse,
}

impl SmallOperation {
    pub const ALL: [Self; 4] = [Self::Sum, Self::Product, Self::Square, Self::Inverse];

    pub fn name(self) -> &'static str {
        match self {
            Self::Sum => "sum",
            Self::Product => "product",
            Self::Square => "square",
            Self::Inverse => "inverse",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct SmallCase {
    pub field: SmallField,
    pub operation: SmallOperation,
    pub method: Method,
}

impl SmallCase {
    /// A call runs through this many operands, so that no branch predictor learns one.
    pub const OPERANDS: usize = 64;

    pub(super) fn prepare(self) -> Workload {
        fn each<T>(
            mut xs: Vec<Element>,
            ys: Vec<Element>,
            work: impl Fn(&mut Element, &Element) -> T + 'static,
        ) -> Workload {
            Box::new(move || xs.iter_mut().zip(&ys).for_each(|(x, y)| _ = black_box(&work(black_box(x), y))))
        }
        let mut xs = self.field.non_zero(self.method, 2 * Self::OPERANDS);
        let ys = xs.split_off(Self::OPERANDS);
        match self.operation {
            SmallOperation::Sum => each(xs, ys, |x, y| *x += y),
            SmallOperation::Product => each(xs, ys, |x, y| &*x * y),
            SmallOperation::Square => each(xs, ys, |x, _| x.square()),
            SmallOperation::Inverse => each(xs, ys, |x, _| x.inverse().unwrap()),
        }
    }
}

/// Each of some threads loops `x = &x * &b + &a` for a few milliseconds.
pub(super) fn shared_loop(field: SmallField, threads: usize) -> Workload {
    let operands = field.non_zero(Method::Library, 2);
    repeatable(move || {
        let (a, b) = (&operands[0], &operands[1]);
        let horner = || (0..(1 << 26) / a.field().degree()).fold(a.clone(), |x, _| &x * b + a);
        thread::scope(|scope| (0..threads).for_each(|_| _ = scope.spawn(|| drop(black_box(horner())))));
    })
}
