//! Every set of lexemes that match one text, with the shortest such text.
//!
//! This is the subset construction (Rabin and Scott, "Finite Automata and Their Decision
//! Problems", 1959), breadth-first and keeping no transitions. It can be exponential, so it has
//! limits; logos builds the same automaton with none.

use std::hash::Hasher;

use super::alphabet::Alphabet;
use super::nfa::{LexemeId, Nfa, Node, NodeId};
use crate::base::{FastHasher, FastMap, Id, IdVec};

/// States beyond one for each node, which is all that literals can need.
pub const MAX_EXTRA_STATES: usize = 10_000;
/// Nodes visited in all states together.
pub const MAX_STEPS: usize = 2_000_000;
/// Following this many classes takes about as long as visiting a node.
const CLASSES_PER_STEP: usize = 32;

struct State {
    /// The nodes just stepped to, ascending.
    kernel: Vec<u32>,
    /// The state and the unit that first led here.
    from: Option<(usize, u32)>,
}

/// The lexemes that match some text.
pub struct Contest {
    pub lexemes: Vec<LexemeId>,
    state: usize,
}

pub struct Contests {
    /// Those with shorter texts come first.
    pub all: Vec<Contest>,
    states: Vec<State>,
    /// A state whose hash is taken has the next free one.
    by_hash: FastMap<u64, usize>,
}

pub enum Limit {
    States,
    Steps,
}

pub struct TooLarge {
    pub limit: Limit,
    /// The one that is most to blame.
    pub lexeme: LexemeId,
}

impl Contests {
    pub fn find(nfa: &Nfa) -> Result<Self, TooLarge> {
        let alphabet = Alphabet::new(nfa);
        let start = State { kernel: nfa.starts.iter().map(|node| node.0).collect(), from: None };
        let mut found = Self { all: Vec::new(), states: vec![start], by_hash: FastMap::default() };
        let mut moves = Moves::new(alphabet.examples.len());
        let mut visited_in: IdVec<NodeId, usize> = vec![usize::MAX; nfa.nodes.len()].into();
        let (mut state, mut steps) = (0, 0);
        while state < found.states.len() {
            let (mut pending, mut lexemes) = (found.states[state].kernel.clone(), Vec::new());
            while let Some(node) = pending.pop() {
                if std::mem::replace(&mut visited_in[NodeId(node)], state) == state {
                    continue;
                }
                steps += 1;
                match nfa.nodes[NodeId(node)] {
                    Node::Fork(one, other) => pending.extend_from_slice(&[one.0, other.0]),
                    Node::Match(lexeme) => lexemes.push(lexeme),
                    Node::Step(set, next) => {
                        steps += alphabet.classes[set].len() / CLASSES_PER_STEP;
                        moves.add(&alphabet.classes[set], next);
                    }
                }
            }
            if !lexemes.is_empty() {
                lexemes.sort_unstable();
                found.all.push(Contest { lexemes, state });
            }
            moves.drain(|class, kernel| {
                steps += kernel.len();
                found.add(State { kernel, from: Some((state, alphabet.examples[class])) });
            });
            if found.states.len() > nfa.nodes.len() + MAX_EXTRA_STATES {
                return Err(TooLarge { limit: Limit::States, lexeme: found.busiest(nfa) });
            }
            if steps > MAX_STEPS {
                return Err(TooLarge { limit: Limit::Steps, lexeme: found.busiest(nfa) });
            }
            state += 1;
        }
        Ok(found)
    }

    fn add(&mut self, state: State) {
        let mut hasher = FastHasher::default();
        state.kernel.iter().for_each(|&node| hasher.write_u32(node));
        let mut hash = hasher.finish();
        loop {
            let known = *self.by_hash.entry(hash).or_insert(self.states.len());
            match self.states.get(known) {
                None => return self.states.push(state),
                Some(known) if known.kernel == state.kernel => return,
                Some(_) => hash = hash.wrapping_add(1),
            }
        }
    }

    fn busiest(&self, nfa: &Nfa) -> LexemeId {
        let mut load: IdVec<LexemeId, usize> = vec![0; nfa.starts.len()].into();
        for &node in self.states.iter().flat_map(|state| &state.kernel) {
            load[nfa.owners[NodeId(node)]] += 1;
        }
        load.ids().max_by_key(|&lexeme| load[lexeme]).unwrap_or(LexemeId::new(0))
    }

    /// The units of the shortest text for `contest`.
    pub fn text(&self, contest: &Contest) -> Vec<u32> {
        let steps =
            std::iter::successors(self.states[contest.state].from, |&(from, _)| self.states[from].from);
        let mut units: Vec<u32> = steps.map(|(_, unit)| unit).collect();
        units.reverse();
        units
    }
}

/// Where one state goes on each class. Classes that go to the same nodes share a group, so that
/// the many classes of `\w` cost one kernel between them.
struct Moves {
    /// Group 0 goes nowhere.
    group_of: Vec<usize>,
    groups: Vec<Group>,
}

#[derive(Clone, Copy)]
struct Group {
    /// It goes to the nodes of `parent`, and to `node`.
    parent: usize,
    node: u32,
    /// The group that was last split off it.
    child: usize,
    drained: bool,
}

impl Moves {
    const NOWHERE: Group = Group { parent: 0, node: 0, child: 0, drained: true };

    fn new(classes: usize) -> Self {
        Self { group_of: vec![0; classes], groups: vec![Self::NOWHERE] }
    }

    fn add(&mut self, classes: &[usize], node: NodeId) {
        let (group_of, first_new) = (self.group_of.as_mut_slice(), self.groups.len());
        let (mut at, mut last) = (0, (usize::MAX, 0));
        while at < classes.len() {
            let parent = group_of[classes[at]];
            if parent != last.0 {
                if self.groups[parent].child < first_new {
                    self.groups[parent].child = self.groups.len();
                    self.groups.push(Group { parent, node: node.0, child: 0, drained: false });
                }
                last = (parent, self.groups[parent].child);
            }
            group_of[classes[at]] = last.1;
            at += 1;
        }
    }

    /// Gives each group's first class and its kernel, and starts afresh.
    fn drain(&mut self, mut each: impl FnMut(usize, Vec<u32>)) {
        let (group_of, groups) = (self.group_of.as_mut_slice(), self.groups.as_mut_slice());
        let mut class = 0;
        while class < group_of.len() {
            let mut group = group_of[class];
            if !groups[group].drained {
                groups[group].drained = true;
                let mut kernel = Vec::new();
                while group != 0 {
                    kernel.push(groups[group].node);
                    group = groups[group].parent;
                }
                if kernel.len() > 1 {
                    kernel.sort_unstable();
                    kernel.dedup();
                }
                each(class, kernel);
            }
            group_of[class] = 0;
            class += 1;
        }
        groups[0] = Self::NOWHERE;
        self.groups.truncate(1);
    }
}
