//! Makes a trace and a tree, on the plain states, of what the runtime did.

use lrgen::__stages::automaton::StateId;
use lrgen::__stages::base::Id;
use lrgen::__stages::grammar::{AltId, Grammar, Symbol};

use super::live::{Event, Recording};
use super::words_in;
use crate::load::Tables;
use crate::parse::Parse;
use crate::parse::input::Input;
use crate::parse::trace::Move;
use crate::parse::tree::{Node, Tree};

struct Replay<'a> {
    grammar: &'a Grammar,
    tables: &'a Tables,
    start: StateId,
    stack: Vec<Entry>,
    /// The children of each rule lie together. The first place is kept for the root.
    nodes: Vec<Node>,
    parse: Parse,
    /// The next word.
    at: usize,
    is_recovering: bool,
}

struct Entry {
    state: StateId,
    node: Node,
    /// How many of the parse's reductions belong to the symbols below.
    reductions_below: usize,
}

pub fn replay(
    grammar: &Grammar,
    tables: &Tables,
    entry: usize,
    input: &Input,
    recording: &Recording,
) -> Parse {
    let root = Node::MadeUp { symbol: Symbol::Rule(grammar.entries[entry].rule), words: 0..0 };
    let (start, stack, nodes, parse) = (StateId::new(entry), Vec::new(), vec![root], Parse::default());
    let mut replay = Replay { grammar, tables, start, stack, nodes, parse, at: 0, is_recovering: false };
    // Words are seen to be skipped only by the next shift, which comes after that token's reductions.
    let mut waiting: Vec<AltId> = Vec::new();
    for &event in &recording.events {
        match event {
            Event::Reduce(alternative) if waiting.is_empty() && replay.can_only_reduce() => {
                replay.reduce(alternative)
            }
            Event::Reduce(alternative) => waiting.push(alternative),
            Event::Shift { token, index } => {
                replay.skip_to(index);
                waiting.drain(..).for_each(|alternative| replay.reduce(alternative));
                let state = replay.push(Node::Token { token, word: index }, replay.parse.reductions.len());
                replay.parse.trace.push(Move::Shift { token, state });
                (replay.at, replay.is_recovering) = (index + 1, false);
            }
            Event::MakeUp(symbol, span) => {
                waiting.drain(..).for_each(|alternative| replay.reduce(alternative));
                let words = words_in(input, span);
                replay.skip_to(words.end);
                replay.start_recovery();
                let state = replay.push(Node::MadeUp { symbol, words }, replay.parse.reductions.len());
                replay.parse.trace.push(Move::MakeUp { symbol, state });
            }
            Event::Pop => {
                waiting.drain(..).for_each(|alternative| replay.reduce(alternative));
                replay.start_recovery();
                replay.parse.trace.push(Move::Pop);
                if let Some(popped) = replay.stack.pop() {
                    replay.parse.reductions.truncate(popped.reductions_below);
                }
            }
        }
    }
    if recording.has_tree {
        replay.skip_to(input.words.len());
    }
    waiting.into_iter().for_each(|alternative| replay.reduce(alternative));
    replay.finish(recording.has_tree)
}

impl Replay<'_> {
    fn state(&self) -> StateId {
        self.stack.last().map_or(self.start, |entry| entry.state)
    }

    fn can_only_reduce(&self) -> bool {
        let row = &self.tables.actions.rows[self.state()];
        row.shifts.is_empty() && row.reductions.len() == 1 && !row.accepts
    }

    fn push(&mut self, node: Node, reductions_below: usize) -> StateId {
        let state = self.tables.automaton.states[self.state()].after(node.symbol(self.grammar));
        let state = state.expect("the runtime pushes only what can come");
        self.stack.push(Entry { state, node, reductions_below });
        state
    }

    fn reduce(&mut self, alternative: AltId) {
        let first = self.stack.len() - self.grammar.alternatives[alternative].symbols.len();
        let below = self.stack.get(first).map_or(self.parse.reductions.len(), |it| it.reductions_below);
        let start = self.nodes.len();
        self.nodes.extend(self.stack.drain(first..).map(|entry| entry.node));
        let state = self.push(Node::Rule { alternative, children: start..self.nodes.len() }, below);
        self.parse.reductions.push(alternative);
        self.parse.trace.push(Move::Reduce { alternative, state });
    }

    fn start_recovery(&mut self) {
        if !std::mem::replace(&mut self.is_recovering, true) {
            self.parse.trace.push(Move::Error);
        }
    }

    fn skip_to(&mut self, word: usize) {
        while self.at < word {
            self.start_recovery();
            self.parse.trace.push(Move::Skip);
            self.at += 1;
        }
    }

    fn finish(mut self, has_tree: bool) -> Parse {
        match self.stack.pop().filter(|_| has_tree) {
            Some(root) => {
                self.nodes[0] = root.node;
                self.parse.recovered = Some(Tree { nodes: self.nodes });
                self.parse.trace.push(Move::Accept);
            }
            None => self.start_recovery(),
        }
        self.parse
    }
}
