//! The commands that go between the field and one with another modulus.

use crate::failure::{Failure, Outcome};
use crate::input::Operand;
use crate::tower::Tower;
use faast::{Element, Embedding, Error};

fn embedding(source: &Tower, target: &Tower) -> Outcome<Embedding> {
    Ok(Embedding::new_with(&source.top, &target.top, source.terminal.watch())?)
}

pub fn embed(tower: &Tower, modulus: &Operand, a: &Operand) -> Outcome {
    let (target, a) = (tower.with_modulus(modulus, "--into")?, tower.element(a, "A")?);
    target.print(&embedding(tower, &target)?.image(&a)?)
}

pub fn restrict(tower: &Tower, modulus: &Operand, b: &Operand) -> Outcome {
    let target = tower.with_modulus(modulus, "--from")?;
    let b = target.element(b, "B")?;
    match embedding(tower, &target)?.preimage(&b) {
        Err(Error::NotInSubfield) => {
            Err(Failure::NoAnswer(format!("B is not in the image of the subfield {}", tower.top)))
        }
        a => tower.print(&a?),
    }
}

/// Calls `print` with the subfield that has this modulus, its embedding, and A.
pub fn over_subfield(
    tower: &Tower,
    modulus: &Operand,
    a: &Operand,
    print: impl FnOnce(&Tower, &Embedding, &Element) -> Outcome,
) -> Outcome {
    let (subfield, a) = (tower.with_modulus(modulus, "--subfield")?, tower.element(a, "A")?);
    print(&subfield, &embedding(&subfield, tower)?, &a)
}
