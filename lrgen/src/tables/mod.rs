//! Resolved actions to the tables that a generated parser runs on.

mod messages;
mod on_error;
mod overlay;
mod pack;
mod recovery;
mod storage;
mod tune;
mod units;
mod walk;

use crate::automaton::StateId;
use crate::base::{Id, IdVec, define_id};
use crate::grammar::{AltId, RuleId, TokenId};
pub use messages::{Messages, Summary, display_name, words};
pub use on_error::{Situations, situations};
pub use overlay::Overlay;
pub use pack::{Packed, PackedTables, pack};
pub use recovery::{Recovery, StandIn, skippable};
pub use storage::{StackId, Storage};
pub use tune::tune;
pub use walk::Walk;

define_id! {
    /// A state of the tuned parser. Entry point `i` starts in state `i`.
    TunedId
}

/// The number that stands for a [`Step`] in generated tables; `lrgen-runtime` lists them.
pub type Code = u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step<State = TunedId> {
    /// Where the plain parser would have stopped.
    Error(StateId),
    /// A shift or a goto.
    Enter(State),
    /// A shift or goto to a state that could only reduce, and so is left out.
    EnterAndReduce(AltId),
    Accept,
    Reduce(AltId),
}

#[derive(Clone, Debug)]
pub struct TunedState<State = TunedId> {
    /// The plain state that it is entered as. Any others are reached by skipped unit reductions.
    pub origin: StateId,
    /// For every token not in `actions`.
    pub default: Step<State>,
    pub actions: Vec<(TokenId, Step<State>)>,
    pub gotos: Vec<(RuleId, Step<State>)>,
}

impl TunedState {
    pub fn action(&self, token: TokenId) -> Step {
        self.actions.binary_search_by_key(&token, |cell| cell.0).map_or(self.default, |at| self.actions[at].1)
    }
}

#[derive(Clone, Debug)]
pub struct Tuned {
    pub states: IdVec<TunedId, TunedState>,
    alternatives: usize,
}

impl Tuned {
    pub fn code(&self, step: Step) -> Code {
        let accept = self.states.len() + self.alternatives;
        (match step {
            Step::Error(_) => 0,
            Step::Enter(state) => state.index(),
            Step::EnterAndReduce(alternative) => self.states.len() + alternative.index(),
            Step::Accept => accept,
            Step::Reduce(alternative) => accept + alternative.index(),
        }) as Code
    }

    /// Every step in the tables, with repeats.
    pub fn steps(&self) -> impl Iterator<Item = Step> + '_ {
        self.states.iter().flat_map(|state| {
            let listed = state.actions.iter().map(|cell| cell.1).chain(state.gotos.iter().map(|cell| cell.1));
            listed.chain([state.default])
        })
    }
}
