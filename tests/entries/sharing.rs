//! Elements that move between threads.

use crate::support::*;
use faast::{Element, Field, Multiplier, Vector};
use std::thread;

#[test]
fn the_public_types_can_be_shared() {
    fn shareable<T: Send + Sync + 'static>() -> usize {
        size_of::<T>()
    }
    let _ = [shareable::<Field>(), shareable::<Vector>(), shareable::<Multiplier>()];
    assert!(shareable::<Element>() <= 128);
}

#[test]
fn threads_agree_on_a_shared_field_that_its_maker_has_left() {
    for height in [7, 10] {
        let make = || {
            let rng = &mut seeded(2);
            let field = random_extension(&tower(2, 1, height - 1), rng);
            [field.random(rng), field.random(rng)]
        };
        let [a, b] = thread::scope(|scope| scope.spawn(make).join().unwrap());
        let horner = || (0..500).fold(a.clone(), |x, _| &x * &b + &a);
        let results = thread::scope(|scope| [(); 4].map(|()| scope.spawn(horner)).map(|thread| thread.join().unwrap()));
        let one = a.field().one();
        let expected = (b.pow(501).unwrap() - &one) / (&b - one) * &a;
        drop((a, b));
        assert!(results.iter().all(|result| *result == expected && (result / &expected).is_one()));
    }
}
