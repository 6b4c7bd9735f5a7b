//! Rebuilds the tables with a fix, to see which conflicts are left.

use super::draft::Draft;
use crate::base::{IdVec, order};
use crate::conflicts::{self, Actions};
use crate::explain::Case;
use crate::explain::clash::{Choice, Clash, kind_of, rivals};
use crate::explain::keys::{KeySet, fingerprint};
use crate::explain::unreduced::unreduced;
use crate::grammar::{self, AltId, Grammar, TokenId};
use crate::source::{Diagnostics, Edit, FileId, Notation, Sources};
use crate::{automaton, syntax};

/// For all the trials together, at an effort of 1. A step is about one transition of the automaton.
const TRIAL_STEPS: usize = 5_000_000;
/// Reading a byte of the grammar takes about as long as this many steps.
const STEPS_PER_BYTE: usize = 2;
const STEPS_PER_ALTERNATIVE: usize = 100;
/// A transition usually takes this many of the automaton's own steps. Deep conflicts take far more.
const BUILDING_STEPS_PER_TRANSITION: usize = 10;

/// Conflicts, known by what an edit elsewhere leaves alone: their token and written alternatives.
pub struct Signatures {
    alternatives: IdVec<AltId, u64>,
    tokens: IdVec<TokenId, u64>,
    conflicts: KeySet,
}

impl Signatures {
    fn new(sources: &Sources, grammar: &Grammar, actions: &Actions) -> Self {
        let written =
            |it: &grammar::Alternative| fingerprint((&grammar.rules[it.rule].name, sources.text(it.span)));
        let mut signatures = Self {
            alternatives: grammar.alternatives.iter().map(written).collect(),
            tokens: grammar.tokens.iter().map(|token| fingerprint(&token.name)).collect(),
            conflicts: KeySet::default(),
        };
        for conflict in &actions.conflicts {
            for choices in rivals(conflict) {
                signatures.conflicts.insert(signatures.of(choices, conflict.token));
            }
        }
        signatures
    }

    fn of(&self, choices: [Choice; 2], token: TokenId) -> u64 {
        let [a, b] = choices.map(|choice| choice.reduction().map_or(0, |it| self.alternatives[it]));
        fingerprint((kind_of(choices), a.min(b), a.max(b), self.tokens[token]))
    }
}

pub struct Trials<'a> {
    case: Case<'a>,
    before: Signatures,
    unreduced: usize,
    left: usize,
}

pub enum Trial {
    /// The conflicts that are left. None of them is new.
    Clean(Signatures),
    /// The names of the rules that are reduced in new conflicts.
    Worse(Vec<String>),
    Failed,
}

impl<'a> Trials<'a> {
    pub fn new(case: Case<'a>, effort: usize) -> Self {
        let Case { sources, grammar, automaton, actions, .. } = case;
        let transitions: usize =
            automaton.states.iter().map(|state| state.shifts.len() + state.gotos.len()).sum();
        let is_read_again = sources.notation() == Notation::Lr;
        let bytes: usize = sources.files.iter().filter(|_| is_read_again).map(|file| file.text.len()).sum();
        let building = transitions.max(automaton.steps / BUILDING_STEPS_PER_TRANSITION);
        let size = building + STEPS_PER_BYTE * bytes + STEPS_PER_ALTERNATIVE * grammar.alternatives.len();
        Self {
            case,
            before: Signatures::new(sources, grammar, actions),
            unreduced: unreduced(grammar, automaton, actions, true).len(),
            left: (TRIAL_STEPS * effort).div_ceil(size),
        }
    }

    pub fn are_gone(&self, clashes: &[Clash], after: &Signatures) -> bool {
        let is_left = |clash: &Clash, token| after.conflicts.contains(self.before.of(clash.choices, token));
        !clashes.iter().any(|clash| clash.tokens.iter().any(|token| is_left(clash, token)))
    }

    pub fn run(&mut self, draft: &Draft<'_>) -> Trial {
        let Some(left) = self.left.checked_sub(1) else { return Trial::Failed };
        self.left = left;
        self.rebuild(draft).unwrap_or(Trial::Failed)
    }

    fn rebuild(&self, draft: &Draft<'_>) -> Option<Trial> {
        let mut diagnostics = Diagnostics::default();
        let (mut edited, parsed);
        let (sources, syntax) = match &draft.syntax {
            Some(syntax) => (self.case.sources, syntax),
            None => {
                edited = apply(self.case.sources, &draft.edits)?;
                parsed = syntax::parse(&mut edited, FileId(0), &mut diagnostics).ok()?;
                (&edited, &parsed)
            }
        };
        let grammar = grammar::lower(syntax, &mut diagnostics).ok()?.grammar;
        let automaton = automaton::build(&grammar, self.case.automaton.method).ok()?;
        let actions = conflicts::resolve(&grammar, &automaton);
        let after = Signatures::new(sources, &grammar, &actions);
        let mut culprits = Vec::new();
        for conflict in &actions.conflicts {
            for choices in rivals(conflict) {
                if self.before.conflicts.contains(after.of(choices, conflict.token)) {
                    continue;
                }
                for alternative in choices.into_iter().filter_map(Choice::reduction) {
                    let name = &grammar.rules[grammar.alternatives[alternative].rule].name;
                    if !culprits.contains(name) {
                        culprits.push(name.clone());
                    }
                }
            }
        }
        if !culprits.is_empty() {
            return Some(Trial::Worse(culprits));
        }
        let total = |actions: &Actions| actions.shift_reduce + actions.reduce_reduce;
        let loses_nothing = unreduced(&grammar, &automaton, &actions, true).len() <= self.unreduced;
        (total(&actions) < total(self.case.actions) && loses_nothing).then_some(Trial::Clean(after))
    }
}

/// `sources` after the edits, unless some of them overlap.
fn apply(sources: &Sources, edits: &[Edit]) -> Option<Sources> {
    let mut edited = Sources::default();
    let in_order = order(edits.iter().map(|edit| u64::from(edit.span.start + edit.span.end)));
    for (id, file) in sources.files.pairs() {
        let (mut text, mut copied) = (String::new(), 0);
        for edit in in_order.iter().map(|&at| &edits[at]).filter(|edit| edit.span.file == id) {
            text += file.text.get(copied..edit.span.start as usize)?;
            text += &edit.text;
            copied = edit.span.end as usize;
        }
        edited.add(&file.path, text + &file.text[copied..]);
    }
    Some(edited)
}
