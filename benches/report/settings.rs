//! The options that decide what is measured, and for how long.

use clap::Args;
use std::path::PathBuf;

#[derive(Args)]
pub struct Settings {
    /// Times of peers measured on this machine, in the format of benches/report/peers.csv
    /// [default: that table, scaled]
    #[arg(long, env = "FAAST_PEERS", value_name = "CSV")]
    pub peers: Option<PathBuf>,
    /// benches/ntl.cpp, compiled: NTL is then timed in turns with the library
    #[arg(long, env = "FAAST_NTL", value_name = "PROGRAM")]
    pub ntl: Option<PathBuf>,
    /// Leave out the largest towers and isogenies
    #[arg(long, conflicts_with = "full")]
    pub quick: bool,
    /// Also print what the page leaves out: more sections, sizes and operations
    #[arg(long)]
    pub full: bool,
    /// Seconds spent repeating each call
    #[arg(long, default_value_t = 0.1, value_parser = seconds)]
    pub budget: f64,
    /// Seconds after which a rival's call or set-up is cut off
    #[arg(long, default_value_t = 1.0, value_parser = seconds)]
    pub limit: f64,
}

fn seconds(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|seconds| (1e-6..1e6).contains(seconds)).ok_or("expected a positive number of seconds")
}
