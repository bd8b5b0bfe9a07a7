//! The generated parts of `performance.md`, each between a pair of markers.

use crate::{error::Result, table::Table};
use std::{
    fs,
    path::{Path, PathBuf},
};

const PAGE: &str = "performance.md";
const PLOTS: &str = "plots";

/// The page's text up to and including the section's opening marker, and from its closing marker on.
fn around(folder: &Path, section: &str) -> Result<(String, String)> {
    let path = folder.join(PAGE);
    let page = fs::read_to_string(&path).map_err(|error| format!("{}: {error}", path.display()))?;
    let (open, close) = (format!("<!-- report: {section} -->"), format!("<!-- end: {section} -->"));
    let parts = page.split_once(&open).and_then(|(before, rest)| Some((before, rest.split_once(&close)?.1)));
    let (before, after) = parts.ok_or_else(|| format!("{} lacks {open} or {close}", path.display()))?;
    Ok((format!("{before}{open}"), format!("{close}{after}")))
}

/// Fails, before any time is spent measuring, if the page has no place for the section.
pub fn check(folder: &Path, section: &str) -> Result<()> {
    around(folder, section).map(drop)
}

/// One section's text, printed as it grows.
pub struct Output {
    folder: Option<PathBuf>,
    text: String,
    plots: Vec<(String, String)>,
}

impl Output {
    /// With no folder, nothing is written.
    pub fn new(folder: Option<&Path>) -> Self {
        Self { folder: folder.map(Into::into), text: String::new(), plots: Vec::new() }
    }

    pub fn paragraph(&mut self, text: &str) {
        println!("{text}\n");
        self.text += &format!("{text}\n\n");
    }

    /// A table under its caption.
    pub fn table(&mut self, caption: &str, table: &Table) {
        self.paragraph(&format!("{caption}\n\n{table}"));
    }

    /// A table that is printed, but is not on the page.
    pub fn details(&self, caption: &str, table: &Table) {
        println!("{caption}\n\n{table}\n");
    }

    pub fn plot(&mut self, name: &str, description: &str, svg: String) {
        self.text += &format!("![{description}]({PLOTS}/{name}.svg)\n\n");
        self.plots.push((format!("{name}.svg"), svg));
    }

    /// Writes the plots under a folder.
    pub fn save_plots(&self, folder: &Path) -> Result<()> {
        for (name, svg) in &self.plots {
            let path = folder.join(PLOTS).join(name);
            fs::create_dir_all(folder.join(PLOTS))?;
            fs::write(&path, svg)?;
            eprintln!("(wrote {})", path.display());
        }
        Ok(())
    }

    pub fn save(self, section: &str) -> Result<()> {
        let Some(folder) = &self.folder else { return Ok(()) };
        self.save_plots(folder)?;
        let (before, after) = around(folder, section)?;
        Ok(fs::write(folder.join(PAGE), format!("{before}\n\n{}{after}", self.text))?)
    }
}
