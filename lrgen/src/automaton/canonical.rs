//! Canonical LR(1): one state for each core and each distinct choice of its kernel's lookaheads.
//!
//! No LR(1) closure is ever computed. [`Inheritance`] says once for each core where lookaheads
//! come from, and equal sets share a number, so a transition costs one short lookup. The states
//! themselves can be exponentially many.
//!
//! Knuth, "On the Translation of Languages from Left to Right", 1965.

use super::inheritance::{Inheritance, Source};
use super::limits::{Budget, ENTRY_BYTES, Exceeded, check_states};
use super::lr0::Cores;
use super::{CoreId, Item, State, StateId};
use crate::base::{FastMap, Id, IdVec, Lists};
use crate::grammar::{Grammar, TokenId, TokenSet};

pub(super) fn split(
    grammar: &Grammar,
    cores: &Cores,
    budget: &mut Budget,
) -> Result<IdVec<StateId, State>, Exceeded> {
    let inheritance = Inheritance::new(grammar, cores, budget)?;
    let sources = sources(grammar, cores, &inheritance, budget)?;
    let mut sets = SetTable::default();
    let always = inheritance.always.iter().map(|set| sets.intern(set, budget));
    let always = always.collect::<Result<Vec<u32>, _>>()?;

    let mut found = Found { cores, keys: Lists::default(), ids: FastMap::default() };
    let end = sets.intern(&grammar.token_set_of(TokenId::END), budget)?;
    for entry in 0..grammar.entries.len() {
        found.intern(&[entry as u32, end], budget)?;
    }

    let mut states = IdVec::new();
    let mut targets = vec![StateId(0); cores.kernels.len()];
    // The lookaheads of the state's kernel items, then of its gotos.
    let (mut lookaheads, mut key) = (Vec::new(), Vec::new());
    while states.len() < found.ids.len() {
        let own_key = found.keys.get(states.len());
        let core = CoreId(own_key[0]);
        lookaheads.clear();
        lookaheads.extend_from_slice(&own_key[1..]);
        let first_goto = inheritance.gotos.first(StateId(core.0));
        for (goto, &always) in always.iter().enumerate().skip(first_goto).take(cores.state(core).gotos.len())
        {
            let mut set = always;
            for &place in inheritance.inherited.get(goto) {
                set = sets.union(set, lookaheads[place as usize], budget)?;
            }
            lookaheads.push(set);
        }

        let mut sources = sources.get(core.index());
        budget.spend(sources.len())?;
        for &successor in cores.successors.get(core.index()) {
            let own;
            (own, sources) = sources.split_at(cores.kernels[successor].len());
            key.clear();
            key.push(successor.0);
            key.extend(own.iter().map(|&source| lookaheads[source as usize]));
            targets[successor.index()] = found.intern(&key, budget)?;
        }
        let reductions = (cores.state(core).reductions.iter().zip(sources))
            .map(|((alternative, _), &source)| (*alternative, sets.get(lookaheads[source as usize]).clone()));
        states.push(cores.copy(core, &targets, reductions.collect()));
    }
    Ok(states)
}

/// For each core, where its successors' kernel items and then its own reductions have their
/// lookaheads from, as places among its kernel items followed by its gotos.
fn sources(
    grammar: &Grammar,
    cores: &Cores,
    inheritance: &Inheritance,
    budget: &mut Budget,
) -> Result<Lists<u32>, Exceeded> {
    let mut sources = Lists::default();
    for (core, kernel) in cores.kernels.pairs() {
        let place = |source| match source {
            Source::Kernel(place) => place as u32,
            Source::Goto(goto) => (kernel.len() + goto - inheritance.gotos.first(StateId(core.0))) as u32,
        };
        for &successor in cores.successors.get(core.index()) {
            budget.reserve(cores.kernels[successor].len(), size_of::<u32>())?;
            for &item in &cores.kernels[successor] {
                sources.push(place(inheritance.source_before(core, item)));
            }
        }
        for &(alternative, _) in &cores.state(core).reductions {
            sources.push(place(inheritance.source(core, Item::complete(grammar, alternative))));
        }
        sources.close();
    }
    Ok(sources)
}

/// The states so far. A key is a core, then the number of each kernel item's set.
struct Found<'a> {
    cores: &'a Cores,
    keys: Lists<u32>,
    ids: FastMap<Box<[u32]>, StateId>,
}

impl Found<'_> {
    fn intern(&mut self, key: &[u32], budget: &mut Budget) -> Result<StateId, Exceeded> {
        if let Some(&id) = self.ids.get(key) {
            return Ok(id);
        }
        // Charging for a state when it is found, long before it is built, refuses sooner.
        let core = self.cores.state(CoreId(key[0]));
        budget.reserve_state(core.shifts.len() + core.gotos.len(), core.reductions.len())?;
        budget.reserve(key.len(), 2 * size_of::<u32>())?;
        check_states(self.ids.len() + 1)?;
        let id = StateId::new(self.ids.len());
        self.ids.insert(key.into(), id);
        key.iter().for_each(|&word| self.keys.push(word));
        self.keys.close();
        Ok(id)
    }
}

/// Numbers the distinct token sets, and remembers their unions.
#[derive(Default)]
struct SetTable {
    sets: Vec<TokenSet>,
    numbers: FastMap<TokenSet, u32>,
    unions: FastMap<(u32, u32), u32>,
}

impl SetTable {
    fn get(&self, number: u32) -> &TokenSet {
        &self.sets[number as usize]
    }

    fn intern(&mut self, set: &TokenSet, budget: &mut Budget) -> Result<u32, Exceeded> {
        if let Some(&number) = self.numbers.get(set) {
            return Ok(number);
        }
        budget.reserve_sets(2)?;
        let number = self.sets.len() as u32;
        self.sets.push(set.clone());
        self.numbers.insert(set.clone(), number);
        Ok(number)
    }

    fn union(&mut self, a: u32, b: u32, budget: &mut Budget) -> Result<u32, Exceeded> {
        budget.spend(1)?;
        if let Some(&union) = self.unions.get(&(a, b)) {
            return Ok(union);
        }
        budget.reserve(1, ENTRY_BYTES)?;
        budget.spend(budget.set_steps)?;
        let mut set = self.get(a).clone();
        set.union_with(self.get(b));
        let union = self.intern(&set, budget)?;
        self.unions.insert((a, b), union);
        Ok(union)
    }
}
