//! Products in F_2[X], at powers of two and between them.

use crate::{
    cases::{Case, Method},
    error::Result,
    page::Output,
    plot::{self, Panel, Series},
    runner::Runner,
    table::{Table, milliseconds},
};

const EXPONENTS: [u32; 7] = [10, 12, 14, 16, 18, 20, 23];
const PEERS: [&str; 2] = ["gf2x", "bitpolymul2"];

pub fn run(runner: &Runner, output: &mut Output) -> Result<()> {
    let peers = runner.peers()?;
    let time = |bits: usize, method| runner.seconds(Case::BinaryProduct { words: bits / 64, method });
    let sizes =
        EXPONENTS.into_iter().flat_map(|e| [(format!("2^{e}"), 1 << e), (format!("2^{e} + 64"), (1 << e) + 64)]);
    let sizes: Vec<(String, usize)> = sizes.collect();

    let mut table = Table::new(&["bits"], ["faast", PEERS[0], PEERS[1], "FLINT"]);
    let mut native = Vec::new();
    for (label, bits) in &sizes {
        let (ours, rivals) = (time(*bits, Method::Library)?, PEERS.map(|peer| peers.seconds(peer, bits, "product")));
        let mut cells = vec![milliseconds(ours)];
        cells.extend(rivals.map(|seconds| seconds.map(milliseconds).unwrap_or_default()));
        let flint = bits.is_power_of_two().then(|| time(*bits, Method::Native)).transpose()?;
        native.extend(flint.map(|seconds| (*bits, seconds)));
        cells.push(flint.map(milliseconds).unwrap_or_default());
        table.row(&[label], cells);
    }

    let per_word = |(bits, seconds): (usize, f64)| (bits, seconds * 64.0 / bits as f64);
    let sweep = (10..23).flat_map(|e| [0, 64, 1 << (e - 2), 2 << (e - 2), 3 << (e - 2)].map(|extra| (1 << e) + extra));
    let sweep = sweep.chain([1 << 23]).map(|bits| Ok((bits, time(bits, Method::Library)?)));
    let mut series = vec![Series::new("faast", sweep.collect::<Result<Vec<_>>>()?.into_iter().map(per_word))];
    for peer in PEERS {
        let powers = EXPONENTS.into_iter().filter_map(|e| Some((1 << e, peers.seconds(peer, 1 << e, "product")?)));
        series.push(Series::new(peer, powers.map(per_word)));
    }
    series.push(Series::new("FLINT", native.into_iter().map(per_word)));
    let (title, panel) = ("Products in F_2[X]", Panel { title: "time per 64 bits of a factor".into(), series });
    output.plot("binary", title, plot::lines(title, "bits per factor", &[panel])?);
    output.paragraph(&peers.origin(&PEERS));
    output.details("Milliseconds.", &table);
    Ok(())
}
