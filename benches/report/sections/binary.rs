//! Products in F_2[X], at powers of two and between them.

use crate::{
    Result,
    cases::{Case, Method},
    page::Output,
    plot::{self, Panel, Series},
    runner::Runner,
    table::{Table, at_least, at_most, milliseconds},
};

const EXPONENTS: [u32; 7] = [10, 12, 14, 16, 18, 20, 23];
const PEERS: [&str; 2] = ["gf2x", "bitpolymul2"];
/// One more word should cost at most this factor, beyond its share of the length.
const GREATEST_STEP: f64 = 1.15;

pub fn run(runner: &Runner, output: &mut Output) -> Result<()> {
    let peers = runner.peers()?;
    let time = |bits: usize, method| runner.seconds(Case::BinaryProduct { words: bits / 64, method });
    let sizes =
        EXPONENTS.into_iter().flat_map(|e| [(format!("2^{e}"), 1 << e), (format!("2^{e} + 64"), (1 << e) + 64)]);
    let sizes: Vec<(String, usize)> = sizes.collect();

    let mut table = Table::new(&["bits"], ["faast", PEERS[0], PEERS[1], "FLINT", "times the faster peer", "step"]);
    let mut native = Vec::new();
    for (label, bits) in &sizes {
        let (ours, rivals) = (time(*bits, Method::Library)?, PEERS.map(|peer| peers.binary_product(peer, *bits)));
        let mut cells = vec![milliseconds(ours)];
        cells.extend(rivals.map(|seconds| seconds.map(milliseconds).unwrap_or_default()));
        let flint = bits.is_power_of_two().then(|| time(*bits, Method::Native)).transpose()?;
        native.extend(flint.map(|seconds| (*bits, seconds)));
        cells.push(flint.map(milliseconds).unwrap_or_default());
        cells.push(rivals.into_iter().flatten().reduce(f64::min).map(|s| at_least(s / ours, 1.0)).unwrap_or_default());
        let below = 1 << bits.ilog2();
        let step = ours / *bits as f64 / (time(below, Method::Library)? / below as f64);
        cells.push(if below == *bits { String::new() } else { at_most(step, GREATEST_STEP) });
        table.row(&[label], cells);
    }

    let per_word = |(bits, seconds): (usize, f64)| (bits, seconds * 64.0 / bits as f64);
    let sweep = (10..23).flat_map(|e| [0, 64, 1 << (e - 2), 2 << (e - 2), 3 << (e - 2)].map(|extra| (1 << e) + extra));
    let sweep = sweep.chain([1 << 23]).map(|bits| Ok((bits, time(bits, Method::Library)?)));
    let mut series = vec![Series::new("faast", sweep.collect::<Result<Vec<_>>>()?.into_iter().map(per_word))];
    for peer in PEERS {
        let powers = EXPONENTS.into_iter().filter_map(|e| Some((1 << e, peers.binary_product(peer, 1 << e)?)));
        series.push(Series::new(peer, powers.map(per_word)));
    }
    series.push(Series::new("FLINT", native.into_iter().map(per_word)));
    let (title, panel) = ("Products in F_2[X]", Panel { title: "time per 64 bits of a factor".into(), series });
    output.plot("binary", title, plot::lines(title, "bits per factor", &[panel])?);
    output.table(&format!("Milliseconds. The times of gf2x and bitpolymul2 are {}.", peers.origin), &table);
    Ok(())
}
