//! Explains why a token cannot come, from the stack as it stood when the token was read.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::spelling::Suspect;
use super::{ErrorKind, Report, wording};
use crate::Span;
use crate::probe::Probe;
use crate::tables::{END, Names, Tables};

/// A longer list calls its operators "an operator".
const MAX_IN_FULL: usize = 5;
const MAX_LISTED: usize = 10;
/// How far down the stack an open bracket is looked for.
const MAX_BRACKET_DISTANCE: usize = 256;

/// A token of the input.
#[derive(Clone, Copy)]
pub struct Found<'a> {
    pub token: usize,
    /// Only the built-in lexer gives it.
    pub text: Option<&'a [u8]>,
    pub span: Span,
    /// From the lexer, about what is no token.
    pub complaint: Option<&'a str>,
}

pub struct Diagnosis {
    pub report: Report,
    /// The expected tokens that the message names only as part of a rule.
    pub summarised: Vec<usize>,
}

impl Found<'_> {
    pub fn describe(self, names: &Names) -> String {
        match (self.text.filter(|text| !text.is_empty()), names.tokens.get(self.token)) {
            (Some(text), _) => wording::quote(text),
            (None, Some(&name)) => name.into(),
            (None, None) if self.complaint.is_some() => "an invalid token".into(),
            (None, None) => "a token that the grammar does not use".into(),
        }
    }
}

pub fn diagnose(tables: &dyn Tables, probe: &Probe<'_>, found: Found<'_>) -> Diagnosis {
    let (names, expected) = (tables.names(), probe.expected(tables));
    let name = names.tokens.get(found.token).copied();
    let kind = match name {
        _ if found.token == END => ErrorKind::UnexpectedEnd,
        None if found.text.is_some() || found.complaint.is_some() => ErrorKind::InvalidToken,
        _ => ErrorKind::UnexpectedToken,
    };
    let (wanted, summarised) = summarise(tables, probe, &expected);
    let message = match (found.complaint, on_error(tables, probe, found.token)) {
        (Some(complaint), _) => complaint.into(),
        (None, Some(number)) => names.messages[number].into(),
        (None, None) if wanted.is_empty() => format!("unexpected {}", found.describe(names)),
        (None, None) => {
            format!("expected {}, found {}", wording::list(&wanted, MAX_LISTED, "or"), found.describe(names))
        }
    };
    let report = Report {
        found: name,
        expected: expected.iter().map(|&token| names.tokens[token]).collect(),
        labels: open_bracket(tables, probe, found.token, &expected).into_iter().collect(),
        suspects: suspects(tables, probe, found, &expected),
        expected_numbers: expected,
        ..Report::new(kind, found.span, message)
    };
    Diagnosis { report, summarised }
}

/// The number of the `%on_error` that applies.
pub fn on_error(tables: &dyn Tables, probe: &Probe<'_>, token: usize) -> Option<usize> {
    let (cells, mut stopped) = (tables.names().on_errors, probe.clone());
    stopped.reduce_for(tables, token);
    let key = |cell: &[u32; 3]| (cell[0] as usize, cell[1] as usize);
    cells.binary_search_by_key(&(stopped.state, token), key).ok().map(|at| cells[at][2] as usize)
}

/// What to call the expected tokens, and those of them that a rule's name stands for.
fn summarise(tables: &dyn Tables, probe: &Probe<'_>, expected: &[usize]) -> (Vec<&'static str>, Vec<usize>) {
    let names = tables.names();
    let (mut wanted, mut summarised, mut rest) = (Vec::new(), Vec::new(), expected.to_vec());
    for summary in names.summaries {
        let begins = |token: &usize| summary.first.contains(*token);
        let Some(sample) = rest.iter().copied().find(begins) else { continue };
        // The same tokens may also come where the rule cannot.
        let mut reduced = probe.clone();
        reduced.reduce_for(tables, sample);
        let all_fit = expected.iter().copied().filter(begins).count() == summary.first.len();
        if all_fit && summary.states.contains(reduced.state) {
            wanted.push(summary.name);
            summarised.extend(rest.extract_if(.., |token| begins(token)));
        }
    }
    let is_operator = |token: usize| names.operators.contains(token);
    let has_operators = wanted.len() + rest.len() > MAX_IN_FULL
        && rest.iter().filter(|&&token| is_operator(token)).count() > 2;
    if has_operators {
        summarised.extend(rest.extract_if(.., |token| is_operator(*token)));
        wanted.push("an operator");
    }
    // What closes a bracket or ends the input is the likeliest to be meant, so it is never cut off.
    if wanted.len() + rest.len() > MAX_LISTED {
        let (closers, others): (Vec<_>, _) = rest.iter().partition(|&&it| it == END || names.is_closer(it));
        rest = [closers, others].concat();
    }
    for name in rest.into_iter().map(|token| names.tokens[token]) {
        if !wanted.contains(&name) {
            wanted.push(name);
        }
    }
    (wanted, summarised)
}

/// The innermost open bracket, where it has a bearing on the error.
fn open_bracket(
    tables: &dyn Tables,
    probe: &Probe<'_>,
    found: usize,
    expected: &[usize],
) -> Option<(Span, String)> {
    let (names, mut closed) = (tables.names(), 0);
    for index in (0..probe.depth()).rev().take(MAX_BRACKET_DISTANCE) {
        let is = |token: u32| probe.holds(tables, index, token as usize);
        if names.brackets.iter().any(|&[_, closer]| is(closer)) {
            closed += 1;
        } else if let Some(pair) = names.brackets.iter().find(|&&[opener, _]| is(opener)) {
            if closed > 0 {
                closed -= 1;
                continue;
            }
            let [opener, closer] = pair.map(|token| token as usize);
            // Most statements are in some block, so a block's being open explains little.
            let could_close = expected.contains(&closer) && names.keyword(closer).is_none();
            let matters = found == END || (found != closer && names.is_closer(found)) || could_close;
            let (start, length) = (probe.frame(index).start, names.literal(opener).map_or(1, str::len));
            let text = || format!("this {} is not closed yet", names.tokens[opener]);
            return matters.then(|| (Span::new(start, start.saturating_add(length)), text()));
        }
    }
    None
}

/// The token found may be a misspelt keyword. So may the one before, which then passed for a name.
fn suspects(tables: &dyn Tables, probe: &Probe<'_>, found: Found<'_>, expected: &[usize]) -> Vec<Suspect> {
    let names = tables.names();
    let keywords =
        |tokens: &mut dyn Iterator<Item = usize>| tokens.filter_map(|it| names.keyword(it)).collect();
    let mut suspects = Vec::new();
    if let Some(top) = probe.depth().checked_sub(1)
        && !(1..names.tokens.len())
            .any(|token| names.keyword(token).is_some() && probe.holds(tables, top, token))
    {
        let before = probe.cut(top);
        let fits = |&token: &usize| {
            let after = names.keyword(token).and_then(|_| before.after(tables, token));
            after.is_some_and(|after| after.accepts(tables, found.token))
        };
        let keywords = keywords(&mut (1..names.tokens.len()).filter(fits));
        suspects.push(Suspect { span: Span::new(probe.frame(top).start, found.span.start), keywords });
    }
    if names.keyword(found.token).is_none() {
        suspects.push(Suspect { span: found.span, keywords: keywords(&mut expected.iter().copied()) });
    }
    suspects.retain(|suspect| !suspect.keywords.is_empty());
    suspects
}
