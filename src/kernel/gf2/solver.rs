//! Linear systems over F_2 in 64 unknowns.

pub(super) struct Solver {
    /// By leading bit: a combination of the columns, and which columns it combines.
    pivots: [(u64, u64); 64],
}

impl Solver {
    pub fn new(columns: [u64; 64]) -> Self {
        let mut solver = Self { pivots: [(0, 0); 64] };
        for (j, column) in columns.into_iter().enumerate() {
            let (rest, combination) = solver.eliminate(column);
            if rest != 0 {
                solver.pivots[rest.ilog2() as usize] = (rest, combination ^ 1 << j);
            }
        }
        solver
    }

    fn eliminate(&self, target: u64) -> (u64, u64) {
        self.pivots.iter().enumerate().rev().fold((target, 0), |(rest, combination), (bit, pivot)| {
            if rest >> bit & 1 == 1 { (rest ^ pivot.0, combination ^ pivot.1) } else { (rest, combination) }
        })
    }

    /// The columns that sum to `target`, which lies in their span.
    pub fn solve(&self, target: u64) -> u64 {
        self.eliminate(target).1
    }
}
