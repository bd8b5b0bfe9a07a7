//! Regenerates the tables and plots of `docs/performance.md`: `cargo bench --bench report -- --help`.

#[path = "../cases/mod.rs"]
mod cases;
mod child;
mod page;
mod peers;
mod plot;
mod runner;
mod sections;
mod table;

use clap::Parser;
use page::Output;
use runner::Runner;
use sections::Section;
use std::{path::PathBuf, time::Instant};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Measures the library, prints the tables, and rewrites them and their plots in performance.md.
#[derive(Parser)]
#[command(bin_name = "cargo bench --bench report --")]
struct Options {
    /// The sections to run; the others keep their text [default: all]
    sections: Vec<Section>,
    /// Times of FAAST, gf2x and bitpolymul2 just measured on this machine, in the format of
    /// benches/report/peers.csv [default: that table, scaled]
    #[arg(long, env = "FAAST_PEERS", value_name = "CSV")]
    peers: Option<PathBuf>,
    /// Leave out the largest towers and isogenies, and PARI/GP's degree 37
    #[arg(long)]
    quick: bool,
    /// Seconds spent repeating each call
    #[arg(long, default_value_t = 0.1, value_parser = seconds)]
    budget: f64,
    /// Seconds after which a rival's call or set-up is cut off
    #[arg(long, default_value_t = 1.0, value_parser = seconds)]
    limit: f64,
    /// Print the tables and write nothing
    #[arg(long)]
    print_only: bool,
    /// The folder of performance.md
    #[arg(long, default_value = "docs", value_name = "DIR")]
    docs: PathBuf,
    /// Passed by `cargo bench`, and not by `cargo test`
    #[arg(long, hide = true)]
    bench: bool,
}

fn seconds(text: &str) -> std::result::Result<f64, &'static str> {
    text.parse().ok().filter(|seconds| (1e-6..1e6).contains(seconds)).ok_or("expected a positive number of seconds")
}

fn report(options: Options) -> Result<()> {
    let chosen = |section: &Section| options.sections.is_empty() || options.sections.contains(section);
    let sections: Vec<Section> =
        Section::all().filter(|section| *section == Section::Machine || chosen(section)).collect();
    let folder = (!options.print_only).then_some(options.docs.as_path());
    if let Some(folder) = folder {
        sections.iter().try_for_each(|section| page::check(folder, &section.name()))?;
    }
    let runner = Runner::new(&options)?;
    for section in sections {
        let (start, mut output) = (Instant::now(), Output::new(folder));
        println!("## {}\n", section.name());
        section.run(&runner, &mut output)?;
        output.save(&section.name())?;
        eprintln!("({} took {:.0?})\n", section.name(), start.elapsed());
    }
    Ok(())
}

fn main() -> std::process::ExitCode {
    let result = child::serve().unwrap_or_else(|| {
        let options = Options::parse();
        if options.bench { report(options) } else { Ok(()) }
    });
    result.map_or_else(
        |error| {
            eprintln!("error: {error}");
            std::process::ExitCode::FAILURE
        },
        |()| std::process::ExitCode::SUCCESS,
    )
}
