//! What each command computes.

use crate::arguments::{Arguments, Command, ToLevel};
use crate::failure::{Failure, Outcome};
use crate::input::Operand;
use crate::terminal::Terminal;
use crate::tower::Tower;
use crate::{bench, embedding, factoring, group, isogeny, points};
use faast::num_bigint::{BigInt, Sign};
use faast::text::{Format, Printer};
use faast::{Element, Embedding, Error, Field};

pub fn run(arguments: &Arguments, terminal: &Terminal) -> Outcome {
    let command = &arguments.command;
    let field = &arguments.field;
    match command {
        Command::ToPrimitive { .. } | Command::FromPrimitive { .. } if !field.is_multivariate() => {
            return Err(Failure::Usage("this command needs --generators, --extensions or --tower".into()));
        }
        Command::Bench { .. } if field.extensions.is_some() || field.tower.is_some() => {
            return Err(Failure::Usage("bench times Artin-Schreier towers: give it -k alone, or --generators".into()));
        }
        _ => {}
    }
    let tower = &Tower::new(field, &arguments.limits, terminal)?;
    tower.warn_if_slow(if let Command::Isogeny(options) = command { options.degree.saturating_mul(4) } else { 1 });
    let read_a = |operand: &Operand| tower.element(operand, "A");
    let read_b = |operand: &Operand| tower.element(operand, "B");
    let univariate = Printer::new(tower.format);
    match command {
        Command::Tower => terminal.print(univariate.modulus(&tower.top)),
        Command::Add { a, b } => tower.print(&read_a(a)?.checked_add(&read_b(b)?)?),
        Command::Mul { a, b } => tower.print(&read_a(a)?.checked_mul(&read_b(b)?)?),
        Command::Div { a, b } => tower.print(&read_a(a)?.checked_div(&read_b(b)?)?),
        Command::Inv { a } => tower.print(&read_a(a)?.inverse()?),
        Command::Pow { a, e } => tower.print(&read_a(a)?.pow_big(&tower.integer(e, "E")?)?),
        Command::PushDown { a } => tower.print_list(&read_a(a)?.to_bivariate()?),
        Command::LiftUp { v } => tower.print(&lift_up(tower, v)?),
        Command::Frobenius { n, a } => {
            let n = residue(&tower.integer(n, "-n")?, tower.top.degree() as u64);
            tower.print(&read_a(a)?.frobenius(n as i64))
        }
        Command::Pseudotrace { n, a } => tower.print(&pseudotrace(&tower.integer(n, "-n")?, &read_a(a)?)?),
        Command::Trace(options) => print_down(tower, options, Element::trace, Element::trace_to, Embedding::trace),
        Command::Norm(options) => print_down(tower, options, Element::norm, Element::norm_to, Embedding::norm),
        Command::Solve { a } => tower.print(&tower.solve(&read_a(a)?)?),
        Command::ToPrimitive { a } => terminal.print(univariate.element(&read_a(a)?.coerce(&tower.top.stem_field())?)),
        Command::FromPrimitive { a } => {
            let stem = tower.top.stem_field();
            tower
                .print(&tower.read(a, "A", |text| tower.univariate_reader_of(&stem).element(text))?.coerce(&tower.top)?)
        }
        Command::Minpoly { subfield: Some(modulus), a, .. } => {
            embedding::over_subfield(tower, modulus, a, |subfield, embedding, a| {
                terminal.print(subfield.polynomial_over_level(&embedding.minimal_polynomial(a)?))
            })
        }
        Command::Minpoly { over: None, a, .. } => {
            terminal.print(univariate.polynomial(&read_a(a)?.minimal_polynomial(&tower.top.prime_field())?))
        }
        Command::Minpoly { over: Some(height), a, .. } => {
            let level = tower.level(*height, "--over")?;
            terminal.print(tower.polynomial_over_level(&read_a(a)?.minimal_polynomial(&level)?))
        }
        Command::Embed { into, a } => embedding::embed(tower, into, a),
        Command::Restrict { from, b } => embedding::restrict(tower, from, b),
        Command::Coordinates { subfield, a } => {
            embedding::over_subfield(tower, subfield, a, |subfield, embedding, a| {
                subfield.print_list(&embedding.coordinates(a)?)
            })
        }
        Command::Sqrt { a } => factoring::sqrt(tower, a),
        Command::Roots { f } => factoring::roots(tower, f),
        Command::Factor { f } => factoring::factor(tower, f),
        Command::Group(command) => group::run(tower, command),
        Command::Points(command) => points::run(tower, command),
        Command::Isogeny(options) => isogeny::run(tower, options),
        &Command::Bench { seed, method } => bench::run(tower, seed, method),
    }
}

fn lift_up(tower: &Tower, operands: &[Operand]) -> Outcome<Element> {
    let below = tower.top.ground_field().ok_or(Error::NoSubfield)?;
    let reader = tower.reader_of(&below);
    let coefficients = match operands {
        // With integer values, brackets and lines separate elements.
        [only] if tower.input.reads_integer_values() => tower.read(only, "V0", |text| reader.elements(text))?,
        [only] => tower.read(only, "V0", |text| match reader.element(text) {
            Err(as_element) => reader.elements(text).map_err(|as_list| further(as_element, as_list)),
            element => Ok(vec![element?]),
        })?,
        _ => {
            let read = |(j, operand)| tower.read(operand, &format!("V{j}"), |text| reader.element(text));
            operands.iter().enumerate().map(read).collect::<Outcome<_>>()?
        }
    };
    Ok(tower.top.from_bivariate(&coefficients)?)
}

/// Of the errors from two readings of a text, the one from the reading that got further.
fn further(first: Error, second: Error) -> Error {
    match (&first, &second) {
        (Error::Parse(a), Error::Parse(b)) if (a.line(), a.column()) > (b.line(), b.column()) => first,
        _ => second,
    }
}

/// The least non-negative residue.
fn residue(n: &BigInt, modulus: u64) -> u64 {
    u64::try_from((n % modulus + modulus) % modulus).expect("a residue is below its modulus")
}

/// T_n = q·Tr + T_r, where n = q·degree + r.
fn pseudotrace(n: &BigInt, a: &Element) -> Outcome<Element> {
    if n.sign() == Sign::Minus {
        return Err(Failure::Usage("-n is the number of terms of the pseudotrace, and cannot be negative".into()));
    }
    let field = a.field();
    let degree = field.degree() as u64;
    let periods = field.scalar(residue(&(n / degree), field.characteristic()));
    Ok(a.pseudotrace(residue(n, degree)) + periods * field.scalar(a.trace()))
}

fn print_down(
    tower: &Tower,
    options: &ToLevel,
    absolute: fn(&Element) -> u64,
    relative: fn(&Element, &Field) -> faast::Result<Element>,
    embedded: fn(&Embedding, &Element) -> faast::Result<Element>,
) -> Outcome {
    if let Some(modulus) = &options.subfield {
        let print = |subfield: &Tower, embedding: &Embedding, a: &Element| subfield.print(&embedded(embedding, a)?);
        return embedding::over_subfield(tower, modulus, &options.a, print);
    }
    let level = options.to.map(|height| tower.level(height, "--to")).transpose()?;
    let a = tower.element(&options.a, "A")?;
    match level {
        Some(level) => tower.print(&relative(&a, &level)?),
        None if tower.format == Format::Hex => tower.terminal.print(format_args!("{:#x}", absolute(&a))),
        None => tower.terminal.print(absolute(&a)),
    }
}
