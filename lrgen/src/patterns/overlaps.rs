//! The faults that a mode's lexemes have together.

use super::contest::{Contest, Contests, Limit, MAX_EXTRA_STATES, MAX_STEPS, TooLarge};
use super::nfa::{LexemeId, Nfa};
use super::written::Written;
use crate::base::{FastSet, Id, IdVec};
use crate::source::{Diagnostic, Diagnostics};

pub fn report(nfa: &Nfa, lexemes: &[Written], diagnostics: &mut Diagnostics) {
    let contests = match Contests::find(nfa) {
        Ok(contests) => contests,
        Err(TooLarge { limit, lexeme }) => {
            return diagnostics.push(too_large(&lexemes[lexeme.index()], limit));
        }
    };
    let written = |lexeme: LexemeId| &lexemes[lexeme.index()];
    let priority = |lexeme: LexemeId| written(lexeme).lexeme.priority();
    let text = |contest: &Contest| quote(&contests.text(contest), nfa.bytes);

    let mut wins: IdVec<LexemeId, bool> = vec![false; lexemes.len()].into();
    let mut first_loss: IdVec<LexemeId, Option<(LexemeId, &Contest)>> = vec![None; lexemes.len()].into();
    let mut ties = FastSet::default();
    for contest in &contests.all {
        let best = |best, lexeme| if priority(lexeme) > priority(best) { lexeme } else { best };
        let winner = contest.lexemes.iter().copied().fold(contest.lexemes[0], best);
        for &lexeme in &contest.lexemes {
            if priority(lexeme) < priority(winner) {
                first_loss[lexeme].get_or_insert((winner, contest));
                continue;
            }
            wins[lexeme] = true;
            if lexeme != winner && ties.insert((winner, lexeme)) {
                diagnostics.push(tie(written(winner), written(lexeme), &text(contest)));
            }
        }
    }
    for (lexeme, &loss) in first_loss.pairs() {
        if let Some((winner, contest)) = loss
            && !wins[lexeme]
            && written(lexeme).lexeme.span.is_some()
        {
            diagnostics.push(never_lexed(written(lexeme), written(winner), &text(contest)));
        }
    }
}

fn tie(first: &Written, second: &Written, text: &str) -> Diagnostic {
    let both = match (first.token_name, second.token_name) {
        (None, None) => "two `%skip`s".into(),
        _ => format!("{} and {}", first.name(), second.name()),
    };
    let error = Diagnostic::error(format!("{both} both match {text}"));
    let error = first.label(second.label(error, format!("this matches {text}")), "and so does this");
    if !first.is_literal() {
        error
            .note("the longest match wins and a literal beats a pattern, but no pattern beats another")
            .help("narrow one of them, or make them one pattern")
    } else if first.text != second.text {
        error.help("under `%ignore_case` they are the same literal; use one spelling")
    } else {
        error.help("keep one of them")
    }
}

fn never_lexed(loser: &Written, winner: &Written, text: &str) -> Diagnostic {
    let warning = Diagnostic::warning(match loser.token_name {
        Some(name) => format!("the token `{name}` can never be lexed"),
        None => "this `%skip` never skips anything".into(),
    });
    let warning = loser.label(warning, "every text that this matches is also a literal");
    winner.label(warning, format!("this takes {text}")).note("on a tie, a literal beats a pattern")
}

pub fn too_large(written: &Written, limit: Limit) -> Diagnostic {
    let label = match limit {
        Limit::States => format!("the limit is {MAX_EXTRA_STATES} states beyond the patterns' own size"),
        Limit::Steps => format!("the limit is {MAX_STEPS} steps to check all the patterns of a mode"),
    };
    if written.is_literal() {
        let error = Diagnostic::error("the lexer has too many literals");
        return written
            .label(error, label)
            .help("match them with one pattern, and look the text up in an action");
    }
    written
        .label(Diagnostic::error("this pattern makes the lexer too large"), label)
        .note("where a count can start at many places, as in `[ab]*a[ab]{20}`, the lexer must track them all")
        .help("match more loosely, and check the rest in the token's action")
}

/// As a Rust string or byte string.
fn quote(units: &[u32], bytes: bool) -> String {
    const SHOWN: usize = 80;
    let (shown, more) = if units.len() > SHOWN { (&units[..SHOWN], "…") } else { (units, "") };
    if bytes {
        format!("b\"{}\"{more}", shown.iter().map(|&unit| unit as u8).collect::<Vec<_>>().escape_ascii())
    } else {
        format!("{:?}{more}", shown.iter().filter_map(|&unit| char::from_u32(unit)).collect::<String>())
    }
}
