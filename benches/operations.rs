//! Criterion benchmarks for day-to-day work. Pick some by name: `cargo bench --bench operations -- '^solve/faast/'`.

#[allow(dead_code, unused_imports, reason = "some of it serves the report alone")]
mod cases;

use cases::{
    Case, IsogenyCase, Method, Operation, PolynomialCase, PolynomialOperation, Shape, SmallCase, SmallField,
    SmallOperation, TowerCase, VectorCase, VectorOperation,
};
use criterion::{BatchSize, Criterion, criterion_group, criterion_main};
use faast::isogeny::Progress;
use std::{ops::ControlFlow, time::Duration};

/// The greatest degree at which a method does an operation in well under a second.
fn reach(case: &TowerCase) -> usize {
    use Operation::*;
    match (case.method, case.operation) {
        (Method::Library | Method::InstructionSet(_), _) => usize::MAX,
        (Method::FlintOnly, _) | (Method::Native, Product | Inverse) => 1 << 16,
        (Method::Native, Build | Embedding | Isomorphism | Solve) => 1 << 7,
        (Method::Native, _) => 1 << 10,
        (Method::Paper, _) => 1 << 12,
    }
}

/// Registers a case, whose set-up runs only if the filter selects it.
fn register(criterion: &mut Criterion, name: &str, case: Case) {
    let mut workload = None;
    criterion.bench_function(name, |bencher| {
        if case.is_cold() {
            bencher.iter_batched_ref(|| case.prepare(), |workload| workload(), BatchSize::PerIteration);
        } else {
            bencher.iter(workload.get_or_insert_with(|| case.prepare()));
        }
    });
}

fn towers(criterion: &mut Criterion) {
    let levels = [(2, 1, 6), (2, 1, 10), (2, 1, 14), (2, 1, 16), (2, 1, 20), (2, 101, 7), (3, 1, 4), (3, 1, 7)];
    let levels = levels.into_iter().chain([(3, 1, 9), (5, 1, 3), (5, 1, 6), (5, 64, 2), (31, 1, 2)]);
    for shape in levels.map(|(p, d, k)| Shape::new(p, d, k)) {
        for operation in Operation::ALL {
            let cases = Method::ALL.map(|method| TowerCase::new(shape, operation, method));
            for case in cases.into_iter().filter(|case| case.exists() && shape.degree() <= reach(case)) {
                register(criterion, &format!("{}/{}/{shape}", operation.name(), case.method.name()), Case::Tower(case));
            }
        }
    }
}

/// A call is [`SmallCase::OPERANDS`] operations, or one on [`VectorCase::LEN`] entries.
fn small_fields(criterion: &mut Criterion) {
    let (sparse, method) = ([8, 32, 64, 128, 163, 283, 571, 1279].map(SmallField::Sparse), Method::Library);
    for field in sparse.into_iter().chain([SmallField::Level(9), SmallField::Wiedemann(7)]) {
        for operation in SmallOperation::ALL {
            let case = Case::Small(SmallCase { field, operation, method });
            register(criterion, &format!("small {}/{field}", operation.name()), case);
        }
        for operation in VectorOperation::ALL {
            let case = Case::Vector(VectorCase { field, operation, method });
            register(criterion, &format!("vector {}/{field}", operation.name()), case);
        }
    }
}

fn binary_products(criterion: &mut Criterion) {
    for words in [2, 4, 16, 64, 256, 257, 1024, 1025, 1 << 14, (1 << 14) + 1, 1 << 17] {
        let case = Case::BinaryProduct { words, method: Method::Library };
        register(criterion, &format!("F_2[X] product/{} bits", 64 * words), case);
    }
}

fn polynomials(criterion: &mut Criterion) {
    for shape in [Shape::new(2, 101, 0), Shape::new(3, 31, 0)] {
        for operation in PolynomialOperation::ALL {
            for (len, method) in [32, 256].into_iter().flat_map(|len| [(len, Method::Library), (len, Method::Native)]) {
                let name = format!("polynomial {}/{}/{shape}/{len}", operation.name(), method.name());
                register(criterion, &name, Case::Polynomial(PolynomialCase { shape, len, operation, method }));
            }
        }
    }
}

fn isogenies(criterion: &mut Criterion) {
    for case in IsogenyCase::all().iter().filter(|case| case.degree <= 37) {
        criterion.bench_function(&format!("isogeny/{}", case.degree), |bencher| {
            let quiet = |_: Progress| ControlFlow::Continue(());
            bencher.iter_batched(|| case.prepare(), |search| search(quiet), BatchSize::PerIteration);
        });
    }
}

criterion_group! {
    name = benches;
    config = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_millis(800));
    targets = towers, small_fields, binary_products, polynomials, isogenies
}
criterion_main!(benches);
