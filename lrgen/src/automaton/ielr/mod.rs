//! IELR(1): the LALR(1) states, split only where merging changes what the parser does.
//!
//! 1. Compute LALR(1) lookaheads, and find the cells whose outcome can depend on the context
//!    ([`contest`]). Without any, that is all the work.
//! 2. Trace those cells back, noting in each state which kernel items feed them ([`annotations`]).
//! 3. Rebuild the transitions, sending contexts to one state unless they disagree ([`split`],
//!    [`agreement`]).
//! 4. If a state was split, compute the lookaheads again.
//!
//! After any input, a cell that canonical LR(1) fills has the same action here. An empty one may
//! hold a reduction, which delays the error but never shifts the token. The paper stops at that;
//! here the conflicts are also kept, so that none is hidden and none is made by merging.
//!
//! Steps 2 and 3 cost a few set operations for each annotation and each transition into its state.
//! At worst the annotations, like the states, are exponentially many.
//!
//! Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser tables for
//! non-LR(1) grammars with conflict resolution", 2010.

mod agreement;
mod annotations;
mod contest;
mod split;

use super::inheritance::Inheritance;
use super::lalr;
use super::limits::{Budget, Exceeded};
use super::lr0::Cores;
use crate::grammar::Grammar;

/// Replaces `cores.states` with the IELR(1) states.
pub(super) fn refine(grammar: &Grammar, cores: &mut Cores, budget: &mut Budget) -> Result<(), Exceeded> {
    let follows = lalr::add_lookaheads(grammar, &mut cores.states, budget)?;
    let contests = contest::find(grammar, cores, budget)?;
    if contests.sites.is_empty() {
        return Ok(());
    }
    let states = budget.temporarily(|budget| {
        let inheritance = Inheritance::new(grammar, cores, budget)?;
        let annotations = annotations::trace(grammar, cores, &inheritance, &follows, &contests, budget)?;
        split::split(grammar, cores, &inheritance, &contests.kinds, &annotations, budget)
    })?;
    if let Some(states) = states {
        drop(follows);
        cores.states = states;
        lalr::add_lookaheads(grammar, &mut cores.states, budget)?;
    }
    Ok(())
}
