//! The commands on many points: at any, and by the additive FFT.

use crate::failure::Outcome;
use crate::input::{Operand, number};
use crate::tower::Tower;
use clap::{Args, Subcommand};
use faast::{AdditiveFft, Polynomial, Vector};

#[derive(Subcommand)]
pub enum PointsCommand {
    /// The values of the polynomial F at a list of points
    Evaluate { f: Operand, points: Operand },
    /// The polynomial of least degree with these values at these points
    Interpolate { points: Operand, values: Operand },
    /// The product of the X - x over a list of points
    FromRoots { points: Operand },
    /// The polynomial F(G)
    Compose { f: Operand, g: Operand },
    /// The p^M points of the additive FFT
    FftPoints(Transform),
    /// The values of the polynomial F at those points
    FftEvaluate {
        #[command(flatten)]
        transform: Transform,
        f: Operand,
    },
    /// The polynomial with these values at those points
    FftInterpolate {
        #[command(flatten)]
        transform: Transform,
        values: Operand,
    },
    /// The values of that polynomial at p^M2 points: a Reed-Solomon encoding
    FftExtend {
        #[command(flatten)]
        transform: Transform,
        /// The dimension of the larger set of points
        #[arg(long, value_name = "M2", value_parser = number::<usize>)]
        to: usize,
        values: Operand,
    },
}

#[derive(Args)]
pub struct Transform {
    /// The dimension of the set of points
    #[arg(short, value_parser = number::<usize>)]
    m: usize,
    /// The first elements of the Cantor basis [default: 1, and then each least root]
    #[arg(long, value_name = "LIST")]
    basis: Option<Operand>,
}

impl Transform {
    /// The transform, with a basis that reaches this dimension too.
    fn build(&self, tower: &Tower, reach: usize) -> Outcome<AdditiveFft> {
        let given = self.basis.as_ref().map(|list| tower.read(list, "--basis", |text| tower.reader().elements(text)));
        let mut basis = given.transpose()?.unwrap_or_default();
        let reach = AdditiveFft::with_basis(&tower.top, self.m.max(reach), &basis)?.basis().len();
        // The least root is that on the basis that is printed, which the library may not know.
        while basis.len() < reach {
            basis.push(basis.last().map_or(Ok(tower.top.one()), |last| tower.solve(last))?);
        }
        Ok(AdditiveFft::with_basis(&tower.top, self.m, &basis)?)
    }
}

pub fn run(tower: &Tower, command: &PointsCommand) -> Outcome {
    let vector = |list: &Operand, role: &str| {
        tower.read(list, role, |text| Vector::new(&tower.top, &tower.reader().elements(text)?))
    };
    let print = |vector: Vector| tower.print_list(&vector.to_elements());
    let print_polynomial = |f: Polynomial| tower.terminal.print(tower.polynomial_over_level(&f));
    match command {
        PointsCommand::Evaluate { f, points } => {
            print(tower.polynomial(f, "F")?.evaluate_many(&vector(points, "POINTS")?)?)
        }
        PointsCommand::Interpolate { points, values } => {
            print_polynomial(Polynomial::interpolate(&vector(points, "POINTS")?, &vector(values, "VALUES")?)?)
        }
        PointsCommand::FromRoots { points } => print_polynomial(Polynomial::from_roots(&vector(points, "POINTS")?)?),
        PointsCommand::Compose { f, g } => {
            print_polynomial(tower.polynomial(f, "F")?.compose(&tower.polynomial(g, "G")?)?)
        }
        PointsCommand::FftPoints(transform) => print(transform.build(tower, 0)?.points()?),
        PointsCommand::FftEvaluate { transform, f } => {
            print(transform.build(tower, 0)?.evaluate(&tower.polynomial(f, "F")?)?)
        }
        PointsCommand::FftInterpolate { transform, values } => {
            print_polynomial(transform.build(tower, 0)?.interpolate(&vector(values, "VALUES")?)?)
        }
        PointsCommand::FftExtend { transform, to, values } => {
            print(transform.build(tower, *to)?.extend(&vector(values, "VALUES")?, *to)?)
        }
    }
}
