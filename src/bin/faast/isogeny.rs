//! `faast isogeny`.

use crate::failure::{Failure, Outcome};
use crate::input::{Operand, number};
use crate::tower::Tower;
use clap::Args;
use faast::isogeny::{Isogeny, Phase, Progress};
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
    /// The list [a1, a2, a3, a4, a6]; without it, every isogeny from the domain is printed with its codomain
    #[arg(long, value_name = "CURVE")]
    codomain: Option<Operand>,
    /// Print one isogeny for each kernel, not just the first
    #[arg(long)]
    all: bool,
    /// Print only isogenies that keep the invariant differential
    #[arg(long, alias = "normalised")]
    normalized: bool,
}

pub fn run(tower: &Tower, options: &IsogenyOptions) -> Outcome {
    let curve = |operand: &Operand, role: &str| tower.read(operand, role, |text| tower.reader().curve(text));
    let domain = curve(&options.domain, "--domain")?;
    let codomain = options.codomain.as_ref().map(|operand| curve(operand, "--codomain")).transpose()?;
    let (degree, terminal) = (options.degree, tower.terminal);
    terminal.start_bar();
    let show = |progress: Progress| {
        if progress.phase == Phase::Tie {
            terminal.warn("several isogenies fit, and choosing one of them may take minutes; --all is quick");
        }
        terminal.advance_bar(progress.phase.to_string(), progress.done, progress.total);
        ControlFlow::Continue(())
    };
    let search = Isogeny::search(&domain, degree).normalized(options.normalized).progress(&show);
    let search = codomain.as_ref().map_or(search, |codomain| search.codomain(codomain));
    let is_list = options.all || codomain.is_none();
    let isogenies = if is_list { search.all()? } else { search.first()?.into_iter().collect() };
    if isogenies.is_empty() {
        let kind = if options.normalized { "normalised isogeny" } else { "isogeny" };
        let curves = if codomain.is_some() { "between these curves" } else { "from this curve" };
        return Err(Failure::NoAnswer(format!("there is no {kind} of degree {degree} {curves}")));
    }

    let texts = isogenies.iter().map(|isogeny| text(tower, isogeny, codomain.is_none())).collect::<Vec<_>>();
    match tower.format {
        Format::Json if is_list => terminal.print(format_args!("[{}]", texts.join(","))),
        _ => terminal.print(texts.join("\n\n")),
    }
}

/// A JSON object, or one line for each part.
fn text(tower: &Tower, isogeny: &Isogeny, with_codomain: bool) -> String {
    let maps = isogeny.maps();
    let codomain = with_codomain.then(|| ("codomain", tower.printer().curve(isogeny.codomain()).to_string()));
    let polynomials = [
        ("kernel_polynomial", isogeny.kernel_polynomial()),
        ("x_numerator", &maps.x_numerator),
        ("x_denominator", &maps.x_denominator),
        ("y_factor", &maps.y_factor),
        ("y_offset", &maps.y_offset),
        ("y_denominator", &maps.y_denominator),
    ]
    .map(|(name, polynomial)| (name, tower.polynomial_over_level(polynomial).to_string()));
    let parts = codomain.into_iter().chain(polynomials);
    if tower.format == Format::Json {
        let members: Vec<String> = parts.map(|(name, value)| format!("\"{name}\":{value}")).collect();
        return format!("{{\"degree\":{},{}}}", isogeny.degree(), members.join(","));
    }
    parts.map(|(name, value)| format!("{name}: {value}")).collect::<Vec<_>>().join("\n")
}
