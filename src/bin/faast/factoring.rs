//! `faast sqrt`, `roots` and `factor`.

use crate::failure::Outcome;
use crate::input::Operand;
use crate::tower::Tower;
use faast::text::Format;

// A tower of `--generators` may be the primitive one, whose integer values the library takes on the
// powers of x_k. So the order of roots is taken from the printer.

pub fn sqrt(tower: &Tower, a: &Operand) -> Outcome {
    let root = tower.element(a, "A")?.sqrt()?;
    let other = -&root;
    tower.print(&std::cmp::min_by_key(root, other, |root| tower.printer().integer_value(root)))
}

pub fn roots(tower: &Tower, f: &Operand) -> Outcome {
    let mut roots = tower.polynomial(f, "F")?.roots_with(tower.terminal.watch())?;
    roots.sort_by_cached_key(|root| tower.printer().integer_value(root));
    tower.print_list(&roots)
}

pub fn factor(tower: &Tower, f: &Operand) -> Outcome {
    let factorization = tower.polynomial(f, "F")?.factor_with(tower.terminal.watch())?;
    let unit = tower.printer().element(&factorization.unit);
    let mut factors = factorization.factors.iter().map(|(factor, count)| (tower.polynomial_over_level(factor), count));
    if tower.format == Format::Json {
        let pairs: Vec<String> = factors.map(|(factor, count)| format!("[{factor},{count}]")).collect();
        return tower.terminal.print(format_args!("{{\"unit\":{unit},\"factors\":[{}]}}", pairs.join(",")));
    }
    tower.terminal.print(format_args!("unit: {unit}"))?;
    factors.try_for_each(|(factor, count)| tower.terminal.print(format_args!("multiplicity {count}: {factor}")))
}
