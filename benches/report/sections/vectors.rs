//! Many products at once: vectors, and one prepared factor.

use crate::{
    cases::{Case, Method, Operation, Shape, SmallField, TowerCase, VectorCase, VectorOperation},
    error::Result,
    page::Output,
    runner::Runner,
    table::{Table, figure, nanoseconds, ratio},
};

pub fn vectors(runner: &Runner, output: &mut Output) -> Result<()> {
    use SmallField::*;
    let (peers, names) = (runner.peers()?, VectorOperation::ALL.map(VectorOperation::name));
    let mut table = Table::new(&["degree", "peer"], names.into_iter().chain(["peer's product"]));
    let galois = [8, 16, 32].map(|degree| (Sparse(degree), "galois"));
    let plonky3 = [Sparse(128), Wiedemann(6), Wiedemann(7)].map(|field| (field, "Plonky3"));
    let rows = [galois, plonky3].concat();
    let cases = |&(field, _): &(SmallField, &str)| {
        VectorOperation::ALL.map(|operation| Case::Vector(VectorCase { field, operation, method: Method::Library }))
    };
    let times = runner.in_turns(&rows.iter().flat_map(cases).collect::<Vec<_>>())?;
    for ((field, peer), ours) in rows.into_iter().zip(times.chunks(names.len())) {
        let theirs = peers.seconds(peer, field, "product");
        // The peer's time over ours, after each of the two products.
        let gain = |i: usize| theirs.filter(|_| i < 2).map(|theirs| format!(" ({}×)", ratio(theirs / ours[i])));
        let cells = (0..ours.len()).map(|i| nanoseconds(ours[i]) + &gain(i).unwrap_or_default());
        let cells = cells.chain([theirs.map(nanoseconds).unwrap_or_default()]);
        table.row(&[&field.to_string(), peer], cells);
    }
    let (len, origins) = (figure(VectorCase::LEN as f64), peers.origin(&["galois", "Plonky3"]));
    output.table(
        &format!("Nanoseconds for each of {len} entries, and how many times faster than the peer.\n{origins}"),
        &table,
    );
    Ok(())
}

pub fn multiplier(runner: &Runner, output: &mut Output) -> Result<()> {
    let shapes =
        [(2, 10), (2, 14), (2, 16), (2, 18), (2, 20), (3, 7), (3, 11), (5, 7)].map(|(p, k)| Shape::new(p, 1, k));
    let pair =
        |shape| [Case::Tower(TowerCase::new(shape, Operation::Product, Method::Library)), Case::PreparedProduct(shape)];
    let times = runner.in_turns(shapes.map(pair).as_flattened())?;
    let mut table = Table::new(&["p, d, k"], shapes);
    table.row(&["times faster"], times.chunks(2).map(|pair| ratio(pair[0] / pair[1])));
    output.table("A product by a `Multiplier`, against a plain one.", &table);
    Ok(())
}
