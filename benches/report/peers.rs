//! The times of FAAST, gf2x and bitpolymul2, which are built and run apart from this crate.

use crate::{
    Result,
    cases::{Operation, Shape},
};
use std::{collections::HashMap, fs, path::Path};

pub struct Peers {
    /// Seconds by peer, case and operation.
    seconds: HashMap<[String; 3], f64>,
    /// Where the times come from, to follow "The peers' times are".
    pub origin: String,
}

fn parse(csv: &str) -> Result<HashMap<[String; 3], f64>> {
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

impl Peers {
    /// Times measured on this machine. A file from another day would not be the same run.
    pub fn read(path: &Path) -> Result<Self> {
        let read = || -> Result<Self> {
            if fs::metadata(path)?.modified()?.elapsed().unwrap_or_default().as_secs() > 3 * 3600 {
                return Err("more than three hours old: measure the peers again".into());
            }
            Ok(Self { seconds: parse(&fs::read_to_string(path)?)?, origin: "measured in the same run".into() })
        };
        read().map_err(|error| format!("{}: {error}", path.display()).into())
    }

    /// The stored table, scaled by the median ratio of `fq_nmod_mul` here to its stored time.
    pub fn scaled(native_product: impl Fn(Shape) -> Result<f64>) -> Result<Self> {
        let mut peers = Self { seconds: parse(include_str!("peers.csv"))?, origin: String::new() };
        let mut ratios = Vec::new();
        for shape in crate::sections::baselines::SHAPES {
            if let Some(stored) = peers.tower("FLINT", shape, Operation::Product) {
                ratios.push(native_product(shape)? / stored);
            }
        }
        ratios.sort_by(f64::total_cmp);
        let scale = ratios[ratios.len() / 2];
        peers.seconds.values_mut().for_each(|seconds| *seconds *= scale);
        peers.origin = format!("scaled from a stored table, by {scale:.2}");
        Ok(peers)
    }

    fn get(&self, peer: &str, case: String, operation: Operation) -> Option<f64> {
        self.seconds.get(&[peer.into(), case, operation.name().into()]).copied()
    }

    fn tower(&self, peer: &str, Shape { p, d, k }: Shape, operation: Operation) -> Option<f64> {
        self.get(peer, format!("{p} {d} {k}"), operation)
    }

    pub fn faast(&self, shape: Shape, operation: Operation) -> Option<f64> {
        self.tower("FAAST", shape, operation)
    }

    pub fn binary_product(&self, peer: &str, bits: usize) -> Option<f64> {
        self.get(peer, bits.to_string(), Operation::Product)
    }
}
