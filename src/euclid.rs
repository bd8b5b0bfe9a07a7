//! The half-GCD, written once for the kernels and for polynomials over a field.

/// A 2 by 2 matrix, by rows.
pub(crate) type Matrix<P> = [[P; 2]; 2];

/// What the half-GCD needs of a polynomial type.
pub(crate) trait Euclidean: Clone {
    /// The degree plus one; 0 for zero.
    fn len(&self) -> usize;
    /// The identity matrix over the same coefficients.
    fn identity(&self) -> Matrix<Self>;
    /// (self mod X^at, self div X^at).
    fn cut(&self, at: usize) -> (Self, Self);
    /// self += other·X^shift.
    fn add_shifted(&mut self, other: &Self, shift: usize);
    /// self -= a·b.
    fn sub_product(&mut self, a: &Self, b: &Self);
    /// Replaces self by its remainder, and returns the quotient. The divisor is not zero.
    fn divide(&mut self, divisor: &Self) -> Self;
    /// matrix·column, for each column.
    fn transform<const N: usize>(matrix: &Matrix<Self>, columns: [[&Self; 2]; N]) -> [[Self; 2]; N];
    /// Up to this fall in degree, `base_case` is the faster.
    fn base_case_steps(&self) -> usize;

    /// [`reduce`] by Euclid's algorithm.
    fn base_case(pair: &mut [Self; 2], bound: usize, matrix: Option<&mut Matrix<Self>>) {
        by_steps(pair, bound, matrix);
    }
}

/// [`reduce`], one division at a time. The matrix starts as the identity.
pub(crate) fn by_steps<P: Euclidean>(pair: &mut [P; 2], bound: usize, mut matrix: Option<&mut Matrix<P>>) {
    while pair[1].len() > bound {
        step(pair, matrix.as_deref_mut());
    }
}

/// (a, b) becomes (b, a mod b), and the rows of the matrix follow.
fn step<P: Euclidean>(pair: &mut [P; 2], matrix: Option<&mut Matrix<P>>) {
    let [a, b] = pair;
    let quotient = a.divide(b);
    pair.swap(0, 1);
    if let Some(matrix) = matrix {
        let [top, bottom] = matrix;
        for (entry, below) in top.iter_mut().zip(bottom) {
            entry.sub_product(&quotient, below);
        }
        matrix.swap(0, 1);
    }
}

/// Advances `pair` to the first consecutive remainders (r, s) with deg s < `bound`.
/// With `with_matrix`, returns M such that M·pair = (r, s); otherwise the identity.
pub(crate) fn reduce<P: Euclidean>(pair: &mut [P; 2], bound: usize, with_matrix: bool) -> Matrix<P> {
    let mut matrix = pair[0].identity();
    if pair[1].len() <= bound {
        return matrix;
    }
    let degree = pair[0].len().max(pair[1].len()) - 1;
    let (fall, base_steps) = (degree - bound, pair[0].base_case_steps());

    // The quotients depend only on the top 2·fall + 1 coefficients.
    let unused = degree.saturating_sub(2 * fall);
    if unused > 1 {
        let [(a_low, a_high), (b_low, b_high)] = pair.each_ref().map(|poly| poly.cut(unused));
        let mut high = [a_high, b_high];
        matrix = reduce(&mut high, bound - unused, true);
        [*pair] = P::transform(&matrix, [[&a_low, &b_low]]);
        pair.iter_mut().zip(&high).for_each(|(poly, high)| poly.add_shifted(high, unused));
        return matrix;
    }
    if fall <= base_steps {
        P::base_case(pair, bound, with_matrix.then_some(&mut matrix));
        return matrix;
    }

    let middle = degree - fall / 2;
    if pair[1].len() <= middle {
        // A long first quotient multiplies the short matrix of the other steps from the right.
        let [a, b] = pair;
        let quotient = a.divide(b);
        pair.swap(0, 1);
        matrix = reduce(pair, bound, with_matrix);
        for [left, right] in matrix.iter_mut().filter(|_| with_matrix) {
            left.sub_product(&quotient, right);
            std::mem::swap(left, right);
        }
        return matrix;
    }
    matrix = reduce(pair, middle, with_matrix);
    if pair[1].len() <= bound {
        return matrix;
    }
    step(pair, with_matrix.then_some(&mut matrix));
    let second = reduce(pair, bound, with_matrix);
    if with_matrix {
        let [[m00, m01], [m10, m11]] = &matrix;
        let [[p00, p10], [p01, p11]] = P::transform(&second, [[m00, m10], [m01, m11]]);
        matrix = [[p00, p01], [p10, p11]];
    }
    matrix
}
