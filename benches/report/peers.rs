//! The times of the peers, which are built and run apart from this crate.

use crate::{cases::Shape, error::Result};
use std::{collections::HashMap, fs, path::Path};

/// Seconds by peer, case and operation.
pub type Times = HashMap<[String; 3], f64>;

fn parse(csv: &str) -> Result<Times> {
    let entry = |(index, line): (usize, &str)| {
        let cells: Vec<&str> = line.split(',').map(str::trim).collect();
        match (&cells[..], cells.last().and_then(|cell| cell.parse::<f64>().ok())) {
            (&[peer, case, operation, _], Some(ms)) if ms > 0.0 => {
                Ok(([peer, case, operation].map(Into::into), ms / 1e3))
            }
            _ => Err(format!("line {}: expected peer,case,operation,milliseconds", index + 1).into()),
        }
    };
    csv.lines().enumerate().skip(1).filter(|(_, line)| !line.trim().is_empty()).map(entry).collect()
}

/// Times measured on this machine. A file from another day may be of another state of it.
pub fn read(path: &Path) -> Result<Times> {
    let read = || -> Result<Times> {
        if fs::metadata(path)?.modified()?.elapsed().unwrap_or_default().as_secs() > 3 * 3600 {
            return Err("more than three hours old: measure the peers again".into());
        }
        parse(&fs::read_to_string(path)?)
    };
    read().map_err(|error| format!("{}: {error}", path.display()).into())
}

/// The name of a tower in the table.
pub fn tower_name(Shape { p, d, k }: Shape) -> String {
    format!("{p} {d} {k}")
}

/// The towers whose `fq_nmod_mul` compares this machine with that of the stored table.
const YARDSTICKS: [Shape; 5] =
    [Shape::new(2, 1, 10), Shape::new(3, 1, 7), Shape::new(5, 1, 6), Shape::new(5, 64, 2), Shape::new(31, 1, 2)];

pub struct Peers {
    measured: Times,
    stored: Times,
    /// The median ratio of `fq_nmod_mul` here to its stored time.
    scale: f64,
}

impl Peers {
    /// A peer that is among the `measured` takes all its times from them; the others, from the stored table.
    pub fn new(measured: Times, native_product: impl Fn(Shape) -> Result<f64>) -> Result<Self> {
        let stored = parse(include_str!("peers.csv"))?;
        let ratio = |shape| Ok(native_product(shape)? / stored[&["FLINT".into(), tower_name(shape), "product".into()]]);
        let mut ratios: Vec<f64> = YARDSTICKS.into_iter().map(ratio).collect::<Result<_>>()?;
        ratios.sort_by(f64::total_cmp);
        Ok(Self { measured, stored, scale: ratios[ratios.len() / 2] })
    }

    fn is_measured(&self, peer: &str) -> bool {
        self.measured.keys().any(|key| key[0] == peer)
    }

    pub fn seconds(&self, peer: &str, case: impl ToString, operation: &str) -> Option<f64> {
        let key = [peer.into(), case.to_string(), operation.into()];
        if self.is_measured(peer) {
            self.measured.get(&key).copied()
        } else {
            Some(self.stored.get(&key)? * self.scale)
        }
    }

    /// Where the times of some peers come from.
    pub fn origin(&self, peers: &[&str]) -> String {
        let (measured, stored): (Vec<&str>, Vec<&str>) = peers.iter().partition(|peer| self.is_measured(peer));
        let origins = [
            (measured, "from earlier on this machine".into()),
            (stored, format!("stored, and scaled by {:.2}", self.scale)),
        ];
        let sentence =
            |(peers, origin): (Vec<&str>, String)| format!("The times of {} are {origin}.", peers.join(" and "));
        origins.into_iter().filter(|(peers, _)| !peers.is_empty()).map(sentence).collect::<Vec<_>>().join(" ")
    }
}
