//! Builds a primitive tower, and moves an element down and up it.

use faast::Field;

fn main() -> faast::Result<()> {
    let field = Field::new(2, 1)?.at_height(16)?;
    let v = field.random(&mut rand::rng());
    println!("{field} has height {} over {}", field.height(), field.base_field());

    let parts = v.push_down()?;
    assert_eq!(field.lift_up(&parts)?, v);
    println!("push-down gives {} coefficients in {}", parts.len(), parts[0].field());

    let alpha = v.square() + &v;
    let root = alpha.artin_schreier_root()?;
    assert_eq!(root.square() + &root, alpha);
    println!("the root of X^2 + X + (v^2 + v) is v + {}", v.coefficient(0));

    let small = field.at_height(3)?;
    println!("the trace of v to {small} is {}", v.trace_to(&small)?);
    Ok(())
}
