//! Tower operations by the paper's own algorithms.

use super::{
    tower::{Operation, TowerCase, isomorphism_equations, operands, solvable},
    workload::{Workload, repeatable, verified},
};
use faast::{Element, paper};
use std::hint::black_box;

fn expecting<T: PartialEq + 'static>(expected: T, work: impl FnMut() -> T + 'static) -> Workload {
    verified(work, move |result| *result == expected)
}

pub(super) fn prepare(case: TowerCase) -> Workload {
    let top = case.shape.build(&case.base());
    let (tables, [a, _], n) = (paper::Tables::new(&top), operands(&top), case.exponent());
    let levels = (1..=top.height()).map(|k| operands(&top.at_height(k).unwrap())[0].clone());
    let round_trip = |tables: &paper::Tables, a: &Element| {
        black_box(tables.lift_up(a.field(), &paper::push_down(a).unwrap()).unwrap());
    };
    match case.operation {
        Operation::Build => {
            let levels: Vec<Element> = levels.collect();
            repeatable(move || {
                for a in &levels {
                    black_box(paper::next_modulus(&a.field().sub_field().unwrap()).unwrap());
                    round_trip(&tables, a);
                }
            })
        }
        Operation::Isomorphism => {
            levels.for_each(|a| round_trip(&tables, &a));
            let equations = isomorphism_equations(&top);
            repeatable(move || equations.iter().map(|alpha| tables.artin_schreier(alpha).unwrap()).collect::<Vec<_>>())
        }
        Operation::PushDown => expecting(a.push_down().unwrap(), move || paper::push_down(&a).unwrap()),
        Operation::LiftUp => {
            let parts = a.push_down().unwrap();
            expecting(a, move || tables.lift_up(&top, &parts).unwrap())
        }
        Operation::Solve => {
            let alpha = solvable(&a);
            verified(move || tables.artin_schreier(&alpha).unwrap(), move |root| (root - a).to_scalar().is_some())
        }
        Operation::Frobenius(_) => expecting(a.frobenius(n as i64), move || tables.iter_frobenius(&a, n).unwrap()),
        Operation::Pseudotrace(_) => expecting(a.pseudotrace(n as u64), move || tables.pseudotrace(&a, n).unwrap()),
        operation => unreachable!("the paper has no algorithm for {operation:?}"),
    }
}
