//! The `fq_nmod` wrappers against values worked out from the definitions.

use faast_sys::{
    Nmod, NmodPoly,
    fq_nmod::{Context, Element, Embedding, Poly},
};

fn context(p: u64, modulus: &[u64]) -> Option<Context> {
    Context::new(NmodPoly::new(Nmod::new(p).unwrap(), modulus))
}

fn lists(elements: &[Element<'_>]) -> Vec<Vec<u64>> {
    elements.iter().map(|element| element.coefficients().to_vec()).collect()
}

#[test]
fn gaussian_integers_modulo_a_prime() {
    // Both primes are 3 modulo 4, so X^2 + 1 is irreducible. Residues of the second need a large fmpz.
    for p in [103, u64::MAX - 188] {
        let field = context(p, &[1, 0, 1]).unwrap();
        let (a, b) = (field.element(&[p - 2, 3]), field.element(&[1, 5, 0, 0, 0, 0, 1]));
        assert!(field.is_field());
        assert_eq!(b.coefficients(), [0, 5]);
        assert_eq!(a.mul(&b).coefficients(), [p - 15, p - 10]);
        assert_eq!(a.pow(2).coefficients(), [p - 5, p - 12]);
        assert_eq!(a.frobenius(-1).coefficients(), [p - 2, p - 3]);
        assert_eq!((a.trace(), a.norm()), (p - 4, 13));
        assert_eq!(a.inverse().unwrap().mul(&a).coefficients(), [1]);
        assert!(a.sub(&a).inverse().is_none());
    }
}

#[test]
fn polynomials_divide_and_split() {
    let field = context(7, &[1, 0, 1]).unwrap();
    let poly = |lists: &[&[u64]]| Poly::new(&field, &lists.iter().map(|c| field.element(c)).collect::<Vec<_>>());
    let (plus, minus, zero) = (poly(&[&[0, 1], &[1], &[]]), poly(&[&[0, 6], &[1]]), poly(&[]));
    let product = plus.mul(&minus);
    assert_eq!(lists(&product.coefficients()), [vec![1], vec![], vec![1]]);
    assert_eq!(lists(&product.gcd(&plus.mul(&plus)).coefficients()), lists(&plus.coefficients()));
    assert!(zero.gcd(&zero).coefficients().is_empty() && product.div_rem(&zero).is_none());
    let (quotient, remainder) = product.div_rem(&plus).unwrap();
    assert_eq!((lists(&quotient.coefficients()), remainder.coefficients().len()), (lists(&minus.coefficients()), 0));
    let mut roots = lists(&product.mul(&plus).roots());
    roots.sort();
    assert_eq!(roots, [[0, 1], [0, 6]]);
    let factors = plus.mul(&plus).factors();
    assert_eq!(factors.iter().map(|f| lists(&f.coefficients())).collect::<Vec<_>>(), [lists(&plus.coefficients())]);
}

#[test]
fn embeddings_are_homomorphisms_with_a_section() {
    for (p, m, n) in [(2, 4, 8), (3, 2, 6), (5, 3, 6), (3, 4, 4)] {
        let nmod = Nmod::new(p).unwrap();
        let (sub, sup) = (Context::with_degree(nmod, m), Context::with_degree(nmod, n));
        let found = Embedding::find(&sub, &sup).unwrap();
        let conjugate = found.embed(&sub.element(&[0, 1])).frobenius(1);
        for map in [found, Embedding::with_image(&sub, &conjugate).unwrap()] {
            let (a, b) = (sub.element(&[1, 1, 1]), sub.element(&[0, 1, 0, 1]));
            assert_eq!(map.embed(&a.mul(&b)).coefficients(), map.embed(&a).mul(&map.embed(&b)).coefficients());
            assert_eq!(map.project(&map.embed(&a)).coefficients(), a.coefficients());
            assert!(map.embed(&sub.element(&[])).coefficients().is_empty());
        }
        assert!(Embedding::with_image(&sub, &sup.element(&[1])).is_none());
        assert!(Embedding::find(&Context::with_degree(nmod, 5), &sup).is_none());
    }
}

#[test]
fn bad_moduli_are_refused() {
    for modulus in [&[][..], &[1], &[1, 2], &[1, 5]] {
        assert!(context(5, modulus).is_none());
    }
    let ring = context(5, &[1, 0, 1]).unwrap();
    assert!(ring.element(&[2, 1]).inverse().is_none());
    assert!(Embedding::find(&ring, &ring).is_none());
}

#[test]
#[should_panic(expected = "the modulus is reducible")]
fn a_gcd_over_a_ring_panics_where_flint_would_abort() {
    let ring = context(5, &[1, 0, 1]).unwrap();
    let poly = Poly::new(&ring, &[ring.element(&[1]), ring.element(&[2, 1])]);
    poly.gcd(&poly);
}

#[test]
#[should_panic(expected = "different contexts")]
fn contexts_do_not_mix() {
    let (small, large) = (context(2, &[1, 1, 1]).unwrap(), context(2, &[1, 1, 0, 1]).unwrap());
    small.element(&[1]).mul(&large.element(&[0, 0, 1]));
}
