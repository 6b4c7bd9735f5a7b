//! Every tree of an input, whatever the grammar. Precedence plays no part.
//!
//! The chart is Earley's (1970), with Aycock and Horspool's handling of empty rules (2002), and
//! takes cubic time at worst. Trees are read from it right to left, where no choice is a dead end.

use std::collections::{HashMap, HashSet};

use lrgen::__stages::base::IdVec;
use lrgen::__stages::grammar::{AltId, Grammar, RuleId, Symbol, TokenId};

use super::ErrorKind;
use super::input::Input;

/// For filling the chart, and again for reading the trees.
pub const MAX_STEPS: usize = 5_000_000;

/// The first `dot` symbols of the alternative derive the tokens from `start` to `end`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Edge {
    alternative: AltId,
    dot: u32,
    start: u32,
    end: u32,
}

impl Edge {
    fn advanced_to(self, end: u32) -> Self {
        Self { dot: self.dot + 1, end, ..self }
    }
}

pub struct Chart<'a> {
    grammar: &'a Grammar,
    edges: HashSet<Edge>,
    /// The finished edges of a rule, by their end.
    finished: HashMap<(RuleId, u32), Vec<Edge>>,
    /// The unfinished edges, by their next symbol and their end.
    waiting: HashMap<(Symbol, u32), Vec<Edge>>,
    tokens: Vec<TokenId>,
    /// The finished edges of the start rule over the whole input.
    roots: Vec<Edge>,
    steps: usize,
}

impl<'a> Chart<'a> {
    pub fn new(grammar: &'a Grammar, start: RuleId, input: &Input) -> Result<Self, ErrorKind> {
        let (edges, finished, waiting, tokens, roots) = Default::default();
        let mut chart = Self { grammar, edges, finished, waiting, tokens, roots, steps: 0 };
        let nullable = grammar.nullable();
        chart.close(chart.predictions(start, 0).collect(), &nullable)?;
        for (word, at) in input.words.iter().zip(0..) {
            let readings =
                word.token.into_iter().flat_map(|token| [Some(token), grammar.tokens[token].fallback]);
            let mut takers =
                readings.flatten().filter_map(|it| Some((it, chart.waiting.get(&(Symbol::Token(it), at))?)));
            let Some((token, edges)) = takers.next() else { return Ok(chart) };
            chart.close(edges.iter().map(|edge| edge.advanced_to(at + 1)).collect(), &nullable)?;
            chart.tokens.push(token);
        }
        let ending = chart.finished.get(&(start, chart.tokens.len() as u32)).into_iter().flatten();
        chart.roots = ending.copied().filter(|edge| edge.start == 0).collect();
        chart.roots.sort_by_key(|edge| edge.alternative);
        Ok(chart)
    }

    /// How each word was read, up to the first that cannot come where it is.
    pub fn tokens(&self) -> &[TokenId] {
        &self.tokens
    }

    fn predictions(&self, rule: RuleId, at: u32) -> impl Iterator<Item = Edge> + use<'a> {
        let alternatives = self.grammar.rules[rule].alternatives.iter();
        alternatives.map(move |&alternative| Edge { alternative, dot: 0, start: at, end: at })
    }

    fn close(&mut self, mut pending: Vec<Edge>, nullable: &IdVec<RuleId, bool>) -> Result<(), ErrorKind> {
        while let Some(edge) = pending.pop() {
            step(&mut self.steps)?;
            if !self.edges.insert(edge) {
                continue;
            }
            let alternative = &self.grammar.alternatives[edge.alternative];
            let Some(&next) = alternative.symbols.get(edge.dot as usize) else {
                self.finished.entry((alternative.rule, edge.end)).or_default().push(edge);
                let waiting = self.waiting.get(&(Symbol::Rule(alternative.rule), edge.start));
                pending.extend(waiting.into_iter().flatten().map(|parent| parent.advanced_to(edge.end)));
                continue;
            };
            let waiting = self.waiting.entry((next, edge.end)).or_default();
            waiting.push(edge);
            if let Symbol::Rule(rule) = next {
                if waiting.len() == 1 {
                    pending.extend(self.predictions(rule, edge.end));
                }
                pending.extend(nullable[rule].then(|| edge.advanced_to(edge.end)));
            }
        }
        Ok(())
    }

    /// The reductions of at most `limit` different trees.
    pub fn trees(&self, limit: usize) -> Result<Vec<Vec<AltId>>, ErrorKind> {
        let (mut trees, mut odometer, mut steps) = (Vec::new(), Odometer::default(), 0);
        while !self.roots.is_empty() && trees.len() < limit {
            trees.push(self.tree(&mut odometer, &mut steps)?);
            if !odometer.turn() {
                break;
            }
        }
        Ok(trees)
    }

    fn tree(&self, odometer: &mut Odometer, steps: &mut usize) -> Result<Vec<AltId>, ErrorKind> {
        let root = odometer.choose(&self.roots);
        let (mut rightmost, mut pending) = (vec![root.alternative], vec![root]);
        while let Some(edge) = pending.pop() {
            step(steps)?;
            let Some(dot) = edge.dot.checked_sub(1) else { continue };
            match self.grammar.alternatives[edge.alternative].symbols[dot as usize] {
                Symbol::Token(_) => pending.push(Edge { dot, end: edge.end - 1, ..edge }),
                Symbol::Rule(rule) => {
                    let before = |child: &Edge| Edge { dot, end: child.start, ..edge };
                    let children = self.finished[&(rule, edge.end)].iter().copied();
                    let mut children: Vec<Edge> =
                        children.filter(|child| self.edges.contains(&before(child))).collect();
                    children.sort_by_key(|child| (child.alternative, child.start));
                    let child = odometer.choose(&children);
                    rightmost.push(child.alternative);
                    pending.extend([before(&child), child]);
                }
            }
        }
        rightmost.reverse();
        Ok(rightmost)
    }
}

fn step(steps: &mut usize) -> Result<(), ErrorKind> {
    *steps += 1;
    if *steps > MAX_STEPS { Err(ErrorKind::TooManySteps(MAX_STEPS)) } else { Ok(()) }
}

/// The choices that make one tree. Turning it gives those of the next.
#[derive(Default)]
struct Odometer {
    digits: Vec<Digit>,
    read: usize,
}

struct Digit {
    chosen: usize,
    choices: usize,
}

impl Odometer {
    fn choose(&mut self, edges: &[Edge]) -> Edge {
        if self.read == self.digits.len() {
            self.digits.push(Digit { chosen: 0, choices: edges.len() });
        }
        self.read += 1;
        edges[self.digits[self.read - 1].chosen]
    }

    /// Returns whether there is another tree.
    fn turn(&mut self) -> bool {
        self.read = 0;
        while let Some(Digit { chosen, choices }) = self.digits.pop() {
            if chosen + 1 < choices {
                self.digits.push(Digit { chosen: chosen + 1, choices });
                return true;
            }
        }
        false
    }
}
