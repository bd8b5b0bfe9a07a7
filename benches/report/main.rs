//! Regenerates the tables and plots of `docs/performance.md`: `cargo bench --bench report -- --help`.

#[path = "../cases/mod.rs"]
mod cases;
mod child;
mod error;
mod page;
mod peers;
mod plot;
mod probes;
mod runner;
mod sections;
mod settings;
mod system;
mod table;

use clap::Parser;
use error::Result;
use page::Output;
use runner::Runner;
use sections::Section;
use settings::Settings;
use std::{
    path::{Path, PathBuf},
    time::Instant,
};

/// Measures the library, prints the tables, and rewrites them and their plots in performance.md.
#[derive(Parser)]
#[command(bin_name = "cargo bench --bench report --")]
struct Options {
    /// The sections to run; the others keep their text [default: those on the page]
    sections: Vec<Section>,
    #[command(flatten)]
    settings: Settings,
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

fn report(options: Options) -> Result<()> {
    let chosen = |section: &Section| match &options.sections[..] {
        [] => section.is_on_page() || options.settings.full,
        named => *section == Section::Machine || named.contains(section),
    };
    let sections: Vec<Section> = Section::all().filter(chosen).collect();
    let folder = |section: Section| (section.is_on_page() && !options.print_only).then_some(options.docs.as_path());
    for &section in &sections {
        folder(section).map(|folder| page::check(folder, &section.name())).transpose()?;
    }
    let runner = Runner::new(&options.settings)?;
    for section in sections {
        let (start, mut output) = (Instant::now(), Output::new(folder(section)));
        println!("## {}\n", section.name());
        section.run(&runner, &mut output)?;
        if !section.is_on_page() && !options.print_only {
            output.save_plots(Path::new(env!("CARGO_TARGET_TMPDIR")))?;
        }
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
