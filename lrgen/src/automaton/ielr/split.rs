//! Sends lookaheads forward along the transitions. A transition joins the first copy of its
//! target that agrees with it about every contest ahead, and otherwise gets a new copy.
//!
//! Only the lookaheads that annotations ask about are kept, so most cores need no work at all.

use std::collections::VecDeque;

use super::agreement::{Judge, Watched};
use super::annotations::Annotations;
use super::contest::{Contest, ContestId};
use crate::automaton::inheritance::{Inheritance, Source};
use crate::automaton::limits::{ALLOCATION_STEPS, Budget, Exceeded, check_states};
use crate::automaton::lr0::{Cores, blank_reduction};
use crate::automaton::{CoreId, State, StateId};
use crate::base::{FastMap, Id, IdVec, define_id};
use crate::grammar::{Grammar, TokenSet};

define_id! {
    /// Isocore `i` is the first copy of core `i`. Further copies come after all of those.
    IsocoreId
}

/// One copy of a core.
struct Isocore {
    core: CoreId,
    /// For each of the core's watched items. `None` until a transition has arrived.
    lookaheads: Option<Vec<TokenSet>>,
    /// For each of the core's successors that has annotations.
    targets: Vec<IsocoreId>,
    next_copy: Option<IsocoreId>,
    queued: bool,
}

struct Splitter<'a> {
    grammar: &'a Grammar,
    cores: &'a Cores,
    inheritance: &'a Inheritance<'a>,
    annotations: &'a Annotations,
    watched: IdVec<CoreId, Watched>,
    isocores: IdVec<IsocoreId, Isocore>,
    /// The isocores whose lookaheads have changed since they were last sent on.
    queue: VecDeque<IsocoreId>,
    /// Where each arrival went. It stays welcome there, because later arrivals must agree with it.
    homes: FastMap<(CoreId, Vec<TokenSet>), IsocoreId>,
    judge: Judge<'a>,
}

/// The split states with blank reductions, or `None` if the LALR(1) states will do.
pub(super) fn split(
    grammar: &Grammar,
    cores: &Cores,
    inheritance: &Inheritance,
    contests: &IdVec<ContestId, Contest>,
    annotations: &Annotations,
    budget: &mut Budget,
) -> Result<Option<IdVec<StateId, State>>, Exceeded> {
    let mut splitter = Splitter {
        grammar,
        cores,
        inheritance,
        annotations,
        watched: annotations.iter().map(|annotations| Watched::new(grammar, annotations)).collect(),
        isocores: IdVec::new(),
        queue: VecDeque::new(),
        homes: FastMap::default(),
        judge: Judge::new(grammar, contests),
    };
    // Cores are numbered breadth-first, so a transition arrives at each before its turn comes.
    // An entry state has none, and needs none: `$` is among what always follows its rule.
    for core in cores.kernels.ids() {
        splitter.add(core, None, budget)?;
    }
    while let Some(isocore) = splitter.queue.pop_front() {
        splitter.send_on(isocore, budget)?;
    }
    Ok((splitter.isocores.len() > cores.kernels.len()).then(|| splitter.states()))
}

impl Splitter<'_> {
    fn add(
        &mut self,
        core: CoreId,
        lookaheads: Option<Vec<TokenSet>>,
        budget: &mut Budget,
    ) -> Result<IsocoreId, Exceeded> {
        let successors = self.cores.successors.get(core.index());
        budget.reserve_state(successors.len(), self.cores.state(core).reductions.len())?;
        budget.reserve_sets(self.watched[core].items.len())?;
        check_states(self.isocores.len() + 1)?;
        let targets =
            successors.iter().filter(|&&it| !self.watched[it].items.is_empty()).map(|it| IsocoreId(it.0));
        let isocore = Isocore { core, lookaheads, targets: targets.collect(), next_copy: None, queued: true };
        let id = self.isocores.push(isocore);
        self.queue.push_back(id);
        Ok(id)
    }

    fn send_on(&mut self, from: IsocoreId, budget: &mut Budget) -> Result<(), Exceeded> {
        self.isocores[from].queued = false;
        for at in 0..self.isocores[from].targets.len() {
            let target = self.isocores[from].targets[at];
            let core = self.isocores[target].core;
            let arrival = (core, self.lookaheads_after(from, core));
            budget.spend((arrival.1.len() + 1) * (budget.set_steps + ALLOCATION_STEPS))?;
            self.isocores[from].targets[at] = match self.homes.get(&arrival) {
                Some(&home) => home,
                None => {
                    budget.reserve_sets(arrival.1.len() + 1)?;
                    let home = self.place(target, &arrival.1, budget)?;
                    self.homes.insert(arrival, home);
                    home
                }
            };
        }
        Ok(())
    }

    /// What the transition from `from` brings to the watched items of `successor`.
    fn lookaheads_after(&self, from: IsocoreId, successor: CoreId) -> Vec<TokenSet> {
        let Isocore { core, lookaheads, .. } = &self.isocores[from];
        let inherit = |set: &mut TokenSet, place: u32| {
            if let (Some(lookaheads), Ok(at)) = (lookaheads, self.watched[*core].find(place)) {
                set.union_with(&lookaheads[at]);
            }
        };
        let brought = |(place, wanted): &(u32, TokenSet)| {
            // No annotation asks the state before for these.
            let mut set = self.inheritance.certain(successor, *place as usize).clone();
            match self.inheritance.source_before(*core, self.cores.kernels[successor][*place as usize]) {
                Source::Kernel(place) => inherit(&mut set, place as u32),
                Source::Goto(goto) => {
                    set.union_with(&self.inheritance.always[goto]);
                    self.inheritance.inherited.get(goto).iter().for_each(|&place| inherit(&mut set, place));
                }
            }
            set.intersect_with(wanted);
            set
        };
        self.watched[successor].items.iter().map(brought).collect()
    }

    /// Finds `lookaheads` a home among the copies of a core, trying the `current` one first.
    fn place(
        &mut self,
        current: IsocoreId,
        lookaheads: &[TokenSet],
        budget: &mut Budget,
    ) -> Result<IsocoreId, Exceeded> {
        if self.try_merge(current, lookaheads, budget)? {
            return Ok(current);
        }
        let core = self.isocores[current].core;
        let mut copy = IsocoreId(core.0);
        while copy == current || !self.try_merge(copy, lookaheads, budget)? {
            let Some(next) = self.isocores[copy].next_copy else {
                let new = self.add(core, Some(lookaheads.to_vec()), budget)?;
                self.isocores[copy].next_copy = Some(new);
                return Ok(new);
            };
            copy = next;
        }
        Ok(copy)
    }

    fn try_merge(&mut self, id: IsocoreId, new: &[TokenSet], budget: &mut Budget) -> Result<bool, Exceeded> {
        let isocore = &mut self.isocores[id];
        let mut grew = false;
        match &mut isocore.lookaheads {
            None => (isocore.lookaheads, grew) = (Some(new.to_vec()), true),
            Some(old) => {
                for annotation in &self.annotations[isocore.core] {
                    if !self.judge.agree(annotation, &self.watched[isocore.core], [old, new], budget)? {
                        return Ok(false);
                    }
                }
                old.iter_mut().zip(new).for_each(|(old, new)| grew |= old.union_with(new));
            }
        }
        if grew && !std::mem::replace(&mut isocore.queued, true) {
            self.queue.push_back(id);
        }
        Ok(true)
    }

    /// Numbers the isocores as [`StateId`] says. Any that all transitions have left is dropped.
    fn states(&self) -> IdVec<StateId, State> {
        let mut order: Vec<IsocoreId> = (0..self.grammar.entries.len()).map(IsocoreId::new).collect();
        let mut ids: IdVec<IsocoreId, Option<StateId>> = vec![None; self.isocores.len()].into();
        order.iter().for_each(|&entry| ids[entry] = Some(StateId(entry.0)));
        let mut targets = vec![StateId(0); self.cores.kernels.len()];
        let mut states = IdVec::new();
        while let Some(&isocore) = order.get(states.len()) {
            let Isocore { core, targets: chosen, .. } = &self.isocores[isocore];
            let mut chosen = chosen.as_slice();
            for &successor in self.cores.successors.get(core.index()) {
                let mut target = IsocoreId(successor.0);
                if !self.watched[successor].items.is_empty() {
                    (target, chosen) = (chosen[0], &chosen[1..]);
                }
                targets[successor.index()] = *ids[target].get_or_insert_with(|| {
                    order.push(target);
                    StateId::new(order.len() - 1)
                });
            }
            let reductions = self.cores.state(*core).reductions.iter();
            let reductions = reductions.map(|&(alternative, _)| blank_reduction(self.grammar, alternative));
            states.push(self.cores.copy(*core, &targets, reductions.collect()));
        }
        states
    }
}
