//! `faast order`, `generator`, `log` and `nth-root`.

use crate::failure::{Failure, Outcome};
use crate::input::{Operand, number};
use crate::tower::Tower;
use clap::{Args, Subcommand};
use faast::MultiplicativeGroup;
use faast::num_bigint::{BigUint, Sign};
use faast::text::Format;

#[derive(Subcommand)]
pub enum GroupCommand {
    /// The least E > 0 with A^E = 1
    Order {
        a: Operand,
        #[command(flatten)]
        options: GroupOptions,
    },
    /// The generator of the multiplicative group with the least integer value
    Generator(GroupOptions),
    /// The least E >= 0 with B^E = A
    Log {
        a: Operand,
        b: Operand,
        #[command(flatten)]
        options: GroupOptions,
    },
    /// The N-th root of A with the least integer value
    NthRoot {
        /// Any integer but 0
        #[arg(short)]
        n: Operand,
        a: Operand,
        #[command(flatten)]
        options: GroupOptions,
    },
}

#[derive(Args)]
pub struct GroupOptions {
    /// Known divisors of q - 1, with commas or one a line
    #[arg(long, value_name = "LIST")]
    factors: Option<Operand>,
    /// The bits of the largest composite that is factored whatever its factors
    #[arg(long, value_name = "N", value_parser = number::<u64>, default_value_t = MultiplicativeGroup::MAX_FACTOR_BITS)]
    max_factor_bits: u64,
    /// The bits of the largest prime in whose subgroup a logarithm is sought
    #[arg(long, value_name = "N", value_parser = number::<u64>, default_value_t = MultiplicativeGroup::MAX_LOG_BITS)]
    max_log_bits: u64,
}

pub fn run(tower: &Tower, command: &GroupCommand) -> Outcome {
    use GroupCommand::{Generator, Log, NthRoot, Order};
    let (Order { options, .. } | Generator(options) | Log { options, .. } | NthRoot { options, .. }) = command;
    let (factors, watch) =
        (options.factors.as_ref().map_or(Ok(Vec::new()), |list| factors(tower, list))?, tower.terminal.watch());
    let group = tower.top.multiplicative_group().factors(&factors).progress(&watch);
    let group = group.max_factor_bits(options.max_factor_bits).max_log_bits(options.max_log_bits);
    let group = if tower.multivariate { group.multivariate() } else { group };
    let print = |integer: BigUint| match tower.format {
        Format::Hex => tower.terminal.print(format_args!("{integer:#x}")),
        _ => tower.terminal.print(integer),
    };
    match command {
        Order { a, .. } => print(group.order(&tower.element(a, "A")?)?),
        Generator(_) => tower.print(&group.generator()?),
        Log { a, b, .. } => print(group.log(&tower.element(a, "A")?, &tower.element(b, "B")?)?),
        NthRoot { n, a, .. } => {
            let (n, a) = (tower.integer(n, "-n")?, tower.element(a, "A")?);
            tower.print(&group.nth_root(&if n.sign() == Sign::Minus { a.inverse()? } else { a }, n.magnitude())?)
        }
    }
}

fn factors(tower: &Tower, list: &Operand) -> Outcome<Vec<BigUint>> {
    let integers = tower.read(list, "--factors", |text| {
        let items = text.split(|byte| b",\n[]".contains(byte)).filter(|item| !item.trim_ascii().is_empty());
        items.map(|item| tower.reader().integer(item)).collect::<faast::Result<Vec<_>>>()
    })?;
    let natural =
        |factor| BigUint::try_from(&factor).map_err(|_| Failure::Usage(format!("the factor {factor} is negative")));
    integers.into_iter().map(natural).collect()
}
