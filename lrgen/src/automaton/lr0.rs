//! The LR(0) states, in time linear in the total size of their closures.
//!
//! Knuth, "On the Translation of Languages from Left to Right", 1965.

use std::hash::Hasher;

use super::limits::{Budget, Exceeded, check_states};
use super::{CoreId, Item, State, StateId};
use crate::base::{FastHasher, FastMap, Id, IdVec, Lists};
use crate::grammar::{AltId, Grammar, RuleId, Symbol, TokenId, TokenSet};

/// The LR(0) automaton. State `i` has core `i`. Only accepting has a lookahead so far.
pub(super) struct Cores {
    pub kernels: IdVec<CoreId, Vec<Item>>,
    pub states: IdVec<StateId, State>,
    /// Where each core's transitions lead, in the order that numbers states.
    pub successors: Lists<CoreId>,
}

impl Cores {
    pub fn state(&self, core: CoreId) -> &State {
        &self.states[StateId(core.0)]
    }

    /// A copy of `core` that goes to `targets[c]` where the core goes to `c`.
    pub fn copy(&self, core: CoreId, targets: &[StateId], reductions: Vec<(AltId, TokenSet)>) -> State {
        let original = self.state(core);
        let (shifts, gotos) = (retarget(&original.shifts, targets), retarget(&original.gotos, targets));
        State { core, shifts, gotos, reductions }
    }
}

fn retarget<K: Copy>(transitions: &[(K, StateId)], targets: &[StateId]) -> Vec<(K, StateId)> {
    let mut copy = transitions.to_vec();
    let (transitions, mut at) = (copy.as_mut_slice(), 0);
    while at < transitions.len() {
        transitions[at].1 = targets[transitions[at].1.index()];
        at += 1;
    }
    copy
}

const NONE: u32 = u32::MAX;

/// Numbers all items in a row, so that moving a dot adds one, and symbols with the tokens first.
struct Numbering {
    items: Vec<Item>,
    /// The symbol after each item's dot, or [`NONE`].
    next_symbols: Vec<u32>,
    /// Each alternative's first item.
    starts: IdVec<AltId, u32>,
    /// The first items of each rule's alternatives.
    rule_starts: Lists<u32>,
}

impl Numbering {
    fn new(grammar: &Grammar) -> Self {
        let (mut items, mut next_symbols, mut starts) = (Vec::new(), Vec::new(), IdVec::new());
        for (id, alternative) in grammar.alternatives.pairs() {
            starts.push(items.len() as u32);
            items.extend((0..=alternative.symbols.len() as u32).map(|dot| Item { alternative: id, dot }));
            next_symbols.extend(alternative.symbols.iter().map(|symbol| match symbol {
                Symbol::Token(token) => token.0,
                Symbol::Rule(rule) => grammar.tokens.len() as u32 + rule.0,
            }));
            next_symbols.push(NONE);
        }
        let mut rule_starts = Lists::default();
        for rule in grammar.rules.iter() {
            rule.alternatives.iter().for_each(|&alternative| rule_starts.push(starts[alternative]));
            rule_starts.close();
        }
        Self { items, next_symbols, starts, rule_starts }
    }
}

/// Finds a core by its kernel, in whatever order the items come.
struct Kernels {
    lists: Lists<u32>,
    count: u32,
    /// Most kernels have one item, and need no hashing.
    by_only_item: Box<[u32]>,
    /// A kernel whose hash is taken has the next free one.
    by_hash: FastMap<u64, u32>,
    /// Which items the kernel being looked up has. All false between calls.
    sought: Box<[bool]>,
}

impl Kernels {
    #[inline(always)]
    fn intern(&mut self, kernel: &[u32]) -> u32 {
        let core = match *kernel {
            [item] => {
                if self.by_only_item[item as usize] == NONE {
                    self.by_only_item[item as usize] = self.count;
                }
                self.by_only_item[item as usize]
            }
            _ => self.find_by_hash(kernel),
        };
        if core == self.count {
            kernel.iter().for_each(|&item| self.lists.push(item));
            self.lists.close();
            self.count += 1;
        }
        core
    }

    fn find_by_hash(&mut self, kernel: &[u32]) -> u32 {
        let mut hash = 0;
        for &item in kernel {
            let mut hasher = FastHasher::default();
            hasher.write_u32(item);
            hash ^= hasher.finish();
            self.sought[item as usize] = true;
        }
        let core = loop {
            let core = *self.by_hash.entry(hash).or_insert(self.count);
            if core == self.count {
                break core;
            }
            let known = self.lists.get(core as usize);
            if known.len() == kernel.len() && known.iter().all(|&item| self.sought[item as usize]) {
                break core;
            }
            hash = hash.wrapping_add(1);
        };
        for &item in kernel {
            self.sought[item as usize] = false;
        }
        core
    }
}

/// One state's closure, sorted by the symbol after the dot. Its buffers serve every state.
struct Expansion {
    closure: Vec<u32>,
    /// In the order in which they follow a dot.
    symbols: Vec<u32>,
    /// For each symbol, the kernel that it leads to.
    moved: Box<[Vec<u32>]>,
    completed: Vec<AltId>,
}

impl Expansion {
    fn expand(&mut self, kernel: &[u32], numbering: &Numbering, tokens: usize) {
        self.closure.clear();
        self.symbols.clear();
        self.completed.clear();
        self.closure.extend_from_slice(kernel);
        let (next_symbols, mut at) = (numbering.next_symbols.as_slice(), 0);
        while at < self.closure.len() {
            let item = self.closure.as_slice()[at];
            at += 1;
            let symbol = next_symbols[item as usize];
            if symbol == NONE {
                self.completed.push(numbering.items[item as usize].alternative);
                continue;
            }
            let moved = &mut self.moved[symbol as usize];
            if moved.is_empty() {
                self.symbols.push(symbol);
                if symbol as usize >= tokens {
                    self.closure.extend_from_slice(numbering.rule_starts.get(symbol as usize - tokens));
                }
            }
            moved.push(item + 1);
        }
        self.completed.sort_unstable();
    }
}

pub(super) fn build(grammar: &Grammar, budget: &mut Budget) -> Result<Cores, Exceeded> {
    let numbering = Numbering::new(grammar);
    let (tokens, items) = (grammar.tokens.len(), numbering.items.len());
    let symbols = tokens + grammar.rules.len();
    let mut kernels = Kernels {
        lists: Lists::default(),
        count: 0,
        by_only_item: vec![NONE; items].into(),
        by_hash: FastMap::default(),
        sought: vec![false; items].into(),
    };
    for entry in &grammar.entries {
        kernels.intern(&[numbering.starts[entry.start]]);
    }
    let mut expansion = Expansion {
        closure: Vec::new(),
        symbols: Vec::new(),
        moved: vec![Vec::new(); symbols].into(),
        completed: Vec::new(),
    };
    let mut targets: Box<[StateId]> = vec![StateId(0); symbols].into();
    // Reading the symbols back from a set sorts them.
    let (mut shifted, mut rules) = (grammar.empty_token_set(), Vec::new());
    let mut cores = Cores { kernels: IdVec::new(), states: IdVec::new(), successors: Lists::default() };

    while cores.states.len() < kernels.count as usize {
        let kernel = kernels.lists.get(cores.states.len());
        expansion.expand(kernel, &numbering, tokens);
        let core = cores.kernels.push(kernel.iter().map(|&item| numbering.items[item as usize]).collect());
        budget.spend(expansion.closure.len() + budget.set_steps)?;
        budget.reserve_state(expansion.symbols.len(), expansion.completed.len())?;

        let mut new_items = 0;
        for &symbol in &expansion.symbols {
            let (moved, known) = (&mut expansion.moved[symbol as usize], kernels.count);
            let target = kernels.intern(moved.as_slice());
            if target == known {
                new_items += moved.len();
            }
            moved.clear();
            cores.successors.push(CoreId(target));
            targets[symbol as usize] = StateId(target);
            if (symbol as usize) < tokens {
                shifted.insert(TokenId(symbol));
            } else {
                rules.push(symbol - tokens as u32);
            }
        }
        cores.successors.close();
        budget.reserve(new_items, size_of::<u32>() + size_of::<Item>())?;
        check_states(kernels.count as usize)?;

        let mut shifts = Vec::with_capacity(expansion.symbols.len() - rules.len());
        for token in shifted.iter() {
            shifts.push((token, targets[token.index()]));
        }
        shifted.clear();
        rules.sort_unstable();
        let gotos = rules.drain(..).map(|rule| (RuleId(rule), targets[tokens + rule as usize])).collect();
        let reductions = expansion.completed.iter().map(|&alternative| blank_reduction(grammar, alternative));
        cores.states.push(State { core, shifts, gotos, reductions: reductions.collect() });
    }
    Ok(cores)
}

/// A reduction before any method has given it lookaheads.
pub(super) fn blank_reduction(grammar: &Grammar, alternative: AltId) -> (AltId, TokenSet) {
    (alternative, initial_lookaheads(grammar, alternative))
}

/// No goto gives a start alternative its `$`.
pub(super) fn initial_lookaheads(grammar: &Grammar, alternative: AltId) -> TokenSet {
    if grammar.is_start(alternative) { grammar.token_set_of(TokenId::END) } else { grammar.empty_token_set() }
}
