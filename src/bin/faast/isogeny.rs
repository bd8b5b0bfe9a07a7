//! `faast isogeny`.

use crate::failure::{Failure, Outcome};
use crate::input::{Operand, number};
use crate::tower::Tower;
use clap::Args;
use faast::isogeny::{Isogeny, Progress};
use faast::text::Format;
use std::ops::ControlFlow;

#[derive(Args)]
pub struct IsogenyOptions {
    /// The degree, prime to p
    #[arg(long, value_name = "L", value_parser = number::<u64>)]
    pub degree: u64,
    /// The list [a1, a2, a3, a4, a6]
    #[arg(long, value_name = "CURVE")]
    domain: Operand,
    /// The list [a1, a2, a3, a4, a6]
    #[arg(long, value_name = "CURVE")]
    codomain: Operand,
}

pub fn run(tower: &Tower, options: &IsogenyOptions) -> Outcome {
    let domain = tower.read(&options.domain, "--domain", |text| tower.reader().curve(text))?;
    let codomain = tower.read(&options.codomain, "--codomain", |text| tower.reader().curve(text))?;
    let (degree, terminal) = (options.degree, tower.terminal);
    terminal.start_bar();
    let show = |progress: Progress| {
        terminal.advance_bar(progress.phase.to_string(), progress.done, progress.total);
        ControlFlow::Continue(())
    };
    let isogeny = Isogeny::find_with_progress(&domain, &codomain, degree, &show)?
        .ok_or_else(|| Failure::NoAnswer(format!("there is no isogeny of degree {degree} between these curves")))?;

    let maps = isogeny.maps();
    let polynomials = [
        ("kernel_polynomial", isogeny.kernel_polynomial()),
        ("x_numerator", &maps.x_numerator),
        ("x_denominator", &maps.x_denominator),
        ("y_factor", &maps.y_factor),
        ("y_offset", &maps.y_offset),
        ("y_denominator", &maps.y_denominator),
    ]
    .map(|(name, polynomial)| (name, tower.polynomial_over_level(polynomial)));
    if tower.format == Format::Json {
        let members = polynomials.map(|(name, polynomial)| format!("\"{name}\":{polynomial}"));
        return terminal.print(format_args!("{{\"degree\":{degree},{}}}", members.join(",")));
    }
    polynomials.iter().try_for_each(|(name, polynomial)| terminal.print(format_args!("{name}: {polynomial}")))
}
