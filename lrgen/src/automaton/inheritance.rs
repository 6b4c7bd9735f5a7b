//! How lookaheads pass through one LR(0) state, whatever came before it.
//!
//! An item outside the kernel has the lookaheads of the goto on its rule. Those are some tokens
//! that the state always supplies, and the lookaheads of some kernel items. Denny and Malloy call
//! the two parts `always_follows` and `follow_kernel_items`.

use super::lalr::{Gotos, nullable_tails, read_sets};
use super::limits::{Budget, EDGE_BYTES, Exceeded};
use super::lr0::Cores;
use super::{CoreId, Item, StateId};
use crate::base::{Id, IdVec, Lists};
use crate::grammar::{Grammar, RuleId, Symbol, TokenSet, digraph};

/// Where an item of a state has its lookaheads from.
#[derive(Clone, Copy, Debug)]
pub(super) enum Source {
    /// It is the kernel item at this place.
    Kernel(usize),
    /// It is in the closure, because of the goto with this number.
    Goto(usize),
}

pub(super) struct Inheritance<'a> {
    grammar: &'a Grammar,
    cores: &'a Cores,
    pub gotos: Gotos,
    /// For each goto, the tokens that follow it in every context.
    pub always: Vec<TokenSet>,
    /// For each goto, the places of the kernel items whose lookaheads follow it too, ascending.
    pub inherited: Lists<u32>,
    /// For each rule, the tokens that every goto on it always has.
    everywhere: IdVec<RuleId, TokenSet>,
    places: KernelPlaces,
}

impl<'a> Inheritance<'a> {
    pub fn new(grammar: &'a Grammar, cores: &'a Cores, budget: &mut Budget) -> Result<Self, Exceeded> {
        let (states, nullable) = (&cores.states, grammar.nullable());
        let gotos = Gotos::new(states);
        budget.reserve_sets(gotos.count() + states.len() + grammar.rules.len())?;
        let tails = nullable_tails(grammar, &nullable);
        // The rule after the dot, if nothing need come after that.
        let heir = |item: Item| match item.next(grammar) {
            Some(Symbol::Rule(rule)) if item.dot as usize + 1 >= tails[item.alternative] => Some(rule),
            _ => None,
        };
        let heirs: IdVec<RuleId, Vec<RuleId>> = (grammar.rules.iter())
            .map(|rule| {
                rule.alternatives.iter().filter_map(|&it| heir(Item { alternative: it, dot: 0 })).collect()
            })
            .collect();

        let (mut includes, mut inherited) = (Vec::new(), Vec::new());
        let mut last_visitor: IdVec<RuleId, Option<(StateId, usize)>> = vec![None; heirs.len()].into();
        let mut pending = Vec::new();
        for (id, state) in states.pairs() {
            let before = includes.len() + inherited.len();
            for (at, &(rule, _)) in state.gotos.iter().enumerate() {
                for &heir in &heirs[rule] {
                    includes.push((gotos.find(states, id, heir) as u32, (gotos.first(id) + at) as u32));
                }
            }
            for (place, &item) in cores.kernels[state.core].iter().enumerate() {
                pending.extend(heir(item));
                while let Some(rule) = pending.pop() {
                    if last_visitor[rule].replace((id, place)) != Some((id, place)) {
                        inherited.push((gotos.find(states, id, rule) as u32, place as u32));
                        pending.extend_from_slice(&heirs[rule]);
                        budget.spend(1 + heirs[rule].len())?;
                    }
                }
            }
            budget.reserve(includes.len() + inherited.len() - before, EDGE_BYTES)?;
        }
        let mut always = read_sets(grammar, states, &nullable);
        digraph::close(&mut always, &Lists::from_pairs(gotos.count(), &includes));
        let inherited = Lists::from_pairs(gotos.count(), &inherited);
        let mut everywhere: IdVec<RuleId, TokenSet> =
            vec![TokenSet::full(grammar.tokens.len()); heirs.len()].into();
        for (&(rule, _), always) in states.iter().flat_map(|state| &state.gotos).zip(&always) {
            everywhere[rule].intersect_with(always);
        }
        for entry in &grammar.entries {
            everywhere[grammar.alternatives[entry.start].rule].clear();
        }
        Ok(Self {
            grammar,
            cores,
            gotos,
            always,
            inherited,
            everywhere,
            places: KernelPlaces::new(&cores.kernels),
        })
    }

    /// Lookaheads that a kernel item has in every context, such as the operators after `E → E "+" E`.
    pub fn certain(&self, core: CoreId, place: usize) -> &TokenSet {
        &self.everywhere[self.grammar.alternatives[self.cores.kernels[core][place].alternative].rule]
    }

    /// `item` is in the closure of `core`.
    pub fn source(&self, core: CoreId, item: Item) -> Source {
        if item.dot > 0 || self.grammar.is_start(item.alternative) {
            return Source::Kernel(self.places.find(core, item));
        }
        let rule = self.grammar.alternatives[item.alternative].rule;
        Source::Goto(self.gotos.find(&self.cores.states, StateId(core.0), rule))
    }

    /// The source in `core` of `item`, which is in the kernel of one of its successors.
    pub fn source_before(&self, core: CoreId, item: Item) -> Source {
        self.source(core, Item { dot: item.dot - 1, ..item })
    }
}

/// Finds an item's place in a kernel, which is not sorted and can be long.
pub(super) struct KernelPlaces(Lists<(u64, u32)>);

impl KernelPlaces {
    pub fn new(kernels: &[Vec<Item>]) -> Self {
        let (mut lists, mut sorted) = (Lists::default(), Vec::new());
        for kernel in kernels {
            sorted.extend(kernel.iter().zip(0..).map(|(&item, place)| (Self::key(item), place)));
            sorted.sort_unstable();
            sorted.drain(..).for_each(|entry| lists.push(entry));
            lists.close();
        }
        Self(lists)
    }

    pub fn find(&self, core: CoreId, item: Item) -> usize {
        let (sorted, key) = (self.0.get(core.index()), Self::key(item));
        sorted[sorted.partition_point(|entry| entry.0 < key)].1 as usize
    }

    fn key(item: Item) -> u64 {
        (item.alternative.0 as u64) << 32 | item.dot as u64
    }
}
