//! Settles one cell of the ACTION table. IELR and the table itself both ask here.
//!
//! Precedence goes first, exactly as in Bison. `%shift` and `%reduce` then settle what would
//! otherwise be a conflict. Whatever is left, yacc's rule decides: shift, or else the earliest
//! alternative.

use std::cmp::Ordering;

use super::State;
use crate::grammar::{AltId, Associativity, Grammar, Preference, TokenId, TokenSet};

/// The actions that one state has for one token.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Cell {
    /// Accepting counts as a shift of `$`.
    pub shift: bool,
    /// `%nonassoc` forbids the token. This beats any reduction that remains.
    pub error: bool,
    /// Ascending, with no start alternative.
    pub reductions: Vec<AltId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Verdict {
    Shift,
    Reduce,
    Error,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Reason {
    /// The token and the alternative are on different precedence lines.
    Precedence,
    /// They are on the same `%left`, `%right` or `%nonassoc` line.
    Associativity,
    /// The alternative has `%shift` or `%reduce`.
    Preference,
}

/// What became of a reduction that had a rival, and why.
pub type Ruling = (Verdict, Reason);

/// The tokens for which `state` has several actions, if there are any.
pub fn contested_tokens(grammar: &Grammar, state: &State) -> Option<TokenSet> {
    if state.reductions.is_empty() || state.reductions.len() == 1 && state.shifts.is_empty() {
        return None;
    }
    let (mut taken, mut contested) = (grammar.empty_token_set(), grammar.empty_token_set());
    for &(token, _) in &state.shifts {
        taken.insert(token);
    }
    for (_, lookaheads) in &state.reductions {
        if lookaheads.intersects(&taken) {
            let mut shared = lookaheads.clone();
            shared.intersect_with(&taken);
            contested.union_with(&shared);
        }
        taken.union_with(lookaheads);
    }
    (!contested.is_empty()).then_some(contested)
}

/// What precedence says about shifting `token` or reducing `alternative`.
pub(super) fn by_precedence(grammar: &Grammar, token: TokenId, alternative: AltId) -> Option<Ruling> {
    let level = grammar.tokens[token].precedence?;
    Some(match level.cmp(&grammar.alternatives[alternative].precedence?) {
        Ordering::Less => (Verdict::Reduce, Reason::Precedence),
        Ordering::Greater => (Verdict::Shift, Reason::Precedence),
        Ordering::Equal => match grammar.levels[level].associativity {
            Associativity::Left => (Verdict::Reduce, Reason::Associativity),
            Associativity::Right => (Verdict::Shift, Reason::Associativity),
            Associativity::Nonassoc => (Verdict::Error, Reason::Associativity),
            Associativity::Unspecified => return None,
        },
    })
}

impl Cell {
    /// The cell before anything is settled.
    pub fn new(grammar: &Grammar, state: &State, token: TokenId) -> Self {
        let mut cell = Self { shift: state.shift(token).is_some(), ..Self::default() };
        for (alternative, lookaheads) in &state.reductions {
            if lookaheads.contains(token) {
                if grammar.is_start(*alternative) {
                    cell.shift = true;
                } else {
                    cell.reductions.push(*alternative);
                }
            }
        }
        cell
    }

    /// Removes the actions that the grammar rules out, and tells `note` of each choice.
    pub fn settle(&mut self, grammar: &Grammar, token: TokenId, mut note: impl FnMut(AltId, Ruling)) {
        // Once a reduction has removed the shift, later ones are not compared with it, so even one
        // that would have lost stays. Bison's conflict counts depend on this.
        self.reductions.retain(|&alternative| {
            let Some(ruling) = by_precedence(grammar, token, alternative).filter(|_| self.shift) else {
                return true;
            };
            note(alternative, ruling);
            self.shift = ruling.0 == Verdict::Shift;
            self.error = ruling.0 == Verdict::Error;
            ruling.0 == Verdict::Reduce
        });
        if !self.is_conflict() {
            return;
        }

        let prefers = |alternative: AltId, what| grammar.alternatives[alternative].preference == Some(what);
        let insisting = self.reductions.iter().filter(|&&it| prefers(it, Preference::Reduce)).count();
        if insisting > 0 {
            if self.shift || insisting < self.reductions.len() {
                self.shift = false;
                self.reductions.retain(|&it| prefers(it, Preference::Reduce));
                self.reductions.iter().for_each(|&it| note(it, (Verdict::Reduce, Reason::Preference)));
            }
        } else if self.shift {
            for alternative in self.reductions.extract_if(.., |it| prefers(*it, Preference::Shift)) {
                note(alternative, (Verdict::Shift, Reason::Preference));
            }
        }
    }

    pub fn is_conflict(&self) -> bool {
        usize::from(self.shift) + self.reductions.len() > 1
    }

    /// The reduction that the parser makes, if it makes one.
    pub fn chosen_reduction(&self) -> Option<AltId> {
        self.reductions.first().copied().filter(|_| !self.shift && !self.error)
    }
}
