//! Which isogeny [`Search::first`] gives where there are several. These rules never change, whichever method is the cheapest.

use super::{Method, Search};
use crate::Result;
use crate::isogeny::costs::{LONG_TIE_NANOSECONDS, PRELIMINARY_NANOSECONDS, SMALL_ISOGENY_DEGREE};
use crate::isogeny::{COUVEIGNES_ORDER_PRIME, Isogeny, Phase};

impl Search<'_> {
    pub(super) fn choose(self) -> Result<Option<Isogeny>> {
        let (plan, may_be_ordered) = (self.plan(), self.p() <= COUVEIGNES_ORDER_PRIME);
        let has_choice = self.codomain.is_some() && !self.normalized && self.method.is_none() && self.degree > 1;
        if !has_choice || may_be_ordered && matches!(plan, Ok((Method::Couveignes, _))) {
            return Ok(self.run(plan, 1)?.pop());
        }
        if let Some(isogeny) = self.try_normalized(plan.is_ok())? {
            return Ok(Some(isogeny));
        }
        // A lone kernel is the first of any method, so Couveignes' search only has to break ties.
        let most = if self.degree <= SMALL_ISOGENY_DEGREE { usize::MAX } else { 1 + usize::from(may_be_ordered) };
        let found = self.run(plan, most)?;
        if found.len() > 1 && self.follows_couveignes()? {
            let by_couveignes = self.method(Method::Couveignes);
            if by_couveignes.plan()?.1 > LONG_TIE_NANOSECONDS {
                self.observer.report(Phase::Tie, 0, 1)?;
            }
            return by_couveignes.first();
        }
        Ok(found.into_iter().min_by_key(|isogeny| !isogeny.is_normalized()))
    }

    /// Whether the answer is the first that Couveignes' search meets.
    fn follows_couveignes(self) -> Result<bool> {
        Ok(self.p() <= COUVEIGNES_ORDER_PRIME && !self.domain.is_supersingular()?)
    }

    /// The normalised isogeny, where it is the answer if it exists. It may spare the dearer search for all, or be in reach
    /// where that is not.
    fn try_normalized(self, all_are_in_reach: bool) -> Result<Option<Isogeny>> {
        let normalized = self.normalized(true);
        if self.degree <= SMALL_ISOGENY_DEGREE
            || !normalized.applies(Method::DifferentialEquation)
            || self.follows_couveignes()?
        {
            return Ok(None);
        }
        let trial @ (_, cost) = normalized.plan()?;
        Ok(if all_are_in_reach || cost < PRELIMINARY_NANOSECONDS { normalized.run(Ok(trial), 1)?.pop() } else { None })
    }
}
