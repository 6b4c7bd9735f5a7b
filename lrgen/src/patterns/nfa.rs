//! One mode's lexemes as a nondeterministic automaton, linear in their size with counts written
//! out (Thompson, "Regular Expression Search Algorithm", 1968).
//!
//! It reads units: code points, or bytes under `%input bytes`.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Repetition};
use regex_syntax::utf8::Utf8Sequences;

use crate::base::{FastMap, Id, IdVec, define_id};

define_id!(NodeId);
define_id!(SetId);
define_id! {
    /// In the order of [`Nfa::add`].
    LexemeId
}

pub enum Expression<'a> {
    Literal { text: &'a str, ignore_case: bool },
    Pattern(Hir),
}

#[derive(Clone, Copy)]
pub enum Node {
    Step(SetId, NodeId),
    Fork(NodeId, NodeId),
    Match(LexemeId),
}

/// Ascending, inclusive ranges of units.
pub type Set = Vec<(u32, u32)>;

pub struct Nfa {
    pub bytes: bool,
    pub nodes: IdVec<NodeId, Node>,
    pub starts: IdVec<LexemeId, NodeId>,
    pub sets: IdVec<SetId, Set>,
    /// The lexeme that each node belongs to.
    pub owners: IdVec<NodeId, LexemeId>,
    interned: FastMap<Set, SetId>,
    /// The set for each ASCII character, without and with its other cases: most of a lexer is keywords.
    ascii: [[Option<SetId>; 128]; 2],
}

impl Nfa {
    pub fn new(bytes: bool) -> Self {
        Self {
            bytes,
            nodes: IdVec::new(),
            starts: IdVec::new(),
            sets: IdVec::new(),
            owners: IdVec::new(),
            interned: FastMap::default(),
            ascii: [[None; 128]; 2],
        }
    }

    pub fn add(&mut self, expression: &Expression) {
        let end = self.push(Node::Match(LexemeId::new(self.starts.len())));
        let start = match expression {
            Expression::Literal { text, ignore_case } => self.literal(text.as_bytes(), *ignore_case, end),
            Expression::Pattern(hir) => self.compile(hir, end),
        };
        self.starts.push(start);
    }

    fn push(&mut self, node: Node) -> NodeId {
        self.owners.push(LexemeId::new(self.starts.len()));
        self.nodes.push(node)
    }

    fn intern(&mut self, set: Set) -> SetId {
        *self.interned.entry(set).or_insert_with_key(|set| self.sets.push(set.clone()))
    }

    fn step(&mut self, set: Set, next: NodeId) -> NodeId {
        let set = self.intern(set);
        self.push(Node::Step(set, next))
    }

    /// Returns the node that matches `hir` and goes on to `next`.
    fn compile(&mut self, hir: &Hir, next: NodeId) -> NodeId {
        match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => next,
            HirKind::Literal(literal) => self.literal(&literal.0, false, next),
            HirKind::Class(Class::Bytes(class)) => {
                self.step(class.iter().map(|it| (it.start().into(), it.end().into())).collect(), next)
            }
            HirKind::Class(Class::Unicode(class)) if self.bytes => self.encoded(class, next),
            HirKind::Class(Class::Unicode(class)) => self.step(code_points(class), next),
            HirKind::Capture(capture) => self.compile(&capture.sub, next),
            HirKind::Repetition(repetition) => self.repeat(repetition, next),
            HirKind::Concat(parts) => parts.iter().rev().fold(next, |next, part| self.compile(part, next)),
            HirKind::Alternation(parts) => {
                let starts = parts.iter().map(|part| self.compile(part, next)).collect();
                self.any(starts, next)
            }
        }
    }

    fn any(&mut self, starts: Vec<NodeId>, next: NodeId) -> NodeId {
        let fork = starts.into_iter().reduce(|one, other| self.push(Node::Fork(one, other)));
        fork.unwrap_or_else(|| self.step(Set::new(), next))
    }

    fn repeat(&mut self, repetition: &Repetition, next: NodeId) -> NodeId {
        let Repetition { min, max, sub, .. } = repetition;
        let (mut start, mut required) = (next, *min);
        if let Some(max) = max {
            for _ in *min..*max {
                let more = self.compile(sub, start);
                start = self.push(Node::Fork(more, next));
            }
        } else {
            let again = self.push(Node::Fork(next, next));
            let body = self.compile(sub, again);
            self.nodes[again] = Node::Fork(body, next);
            (start, required) = if *min == 0 { (again, 0) } else { (body, min - 1) };
        }
        (0..required).fold(start, |next, _| self.compile(sub, next))
    }

    /// A Unicode class in a pattern over bytes.
    fn encoded(&mut self, class: &ClassUnicode, next: NodeId) -> NodeId {
        let mut starts = Vec::new();
        for sequence in class.iter().flat_map(|it| Utf8Sequences::new(it.start(), it.end())) {
            let bytes = sequence.as_slice().iter().rev();
            starts.push(bytes.fold(next, |next, it| self.step(vec![(it.start.into(), it.end.into())], next)));
        }
        self.any(starts, next)
    }

    fn literal(&mut self, text: &[u8], ignore_case: bool, mut next: NodeId) -> NodeId {
        let units: Vec<char> = match self.bytes {
            true => text.iter().map(|&byte| byte.into()).collect(),
            false => String::from_utf8_lossy(text).chars().collect(),
        };
        for &unit in units.iter().rev() {
            let known = if unit.is_ascii() { self.ascii[ignore_case as usize][unit as usize] } else { None };
            let set = known.unwrap_or_else(|| self.unit_set(unit, ignore_case));
            next = self.push(Node::Step(set, next));
        }
        next
    }

    fn unit_set(&mut self, unit: char, ignore_case: bool) -> SetId {
        let mut class = ClassUnicode::new([ClassUnicodeRange::new(unit, unit)]);
        if ignore_case && !self.bytes && !unit.is_ascii() {
            class.case_fold_simple();
        } else if ignore_case {
            let cases = [unit.to_ascii_lowercase(), unit.to_ascii_uppercase()];
            class = ClassUnicode::new(cases.map(|case| ClassUnicodeRange::new(case, case)));
        }
        let set = self.intern(code_points(&class));
        if unit.is_ascii() {
            self.ascii[ignore_case as usize][unit as usize] = Some(set);
        }
        set
    }
}

fn code_points(class: &ClassUnicode) -> Set {
    class.iter().map(|it| (it.start().into(), it.end().into())).collect()
}

/// About how many states logos, which reads UTF-8 a byte at a time, needs for `hir`.
pub fn size(hir: &Hir) -> usize {
    /// `\w` has about 800 ranges and 300 states.
    const RANGES_PER_STATE: usize = 3;
    match hir.kind() {
        HirKind::Literal(literal) => literal.0.len(),
        HirKind::Class(Class::Unicode(class)) if !class.is_ascii() => {
            char::MAX.len_utf8() + class.ranges().len() / RANGES_PER_STATE
        }
        HirKind::Empty | HirKind::Look(_) | HirKind::Class(_) => 1,
        HirKind::Capture(capture) => size(&capture.sub),
        HirKind::Repetition(it) => size(&it.sub).saturating_mul(it.max.unwrap_or(it.min).max(1) as usize),
        HirKind::Concat(parts) | HirKind::Alternation(parts) => {
            parts.iter().map(size).fold(0, usize::saturating_add)
        }
    }
}
