//! Says in an error's message what automatic repair did.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::builder::Step;
use super::scene::Scene;
use crate::error::{Report, wording};
use crate::tables::END;
use crate::{Repair, Span};

const MAX_NAMED: usize = 4;

/// Words `plan`, which has not been carried out yet, into the report of the token at `error`.
/// The report names the tokens in `summarised` only as part of a rule.
pub fn describe(
    scene: &mut Scene<'_>,
    plan: &[Step],
    error: usize,
    summarised: &[usize],
    report: &mut Report,
) {
    if let Some(at) = super::repair::swap_at(scene, plan) {
        let [first, second] = [at, at + 1].map(|at| scene.host.peek(at).describe(scene.tables.names()));
        return report.message += &format!("; swapped {first} and {second}");
    }
    let (names, mut position, mut tokens, mut deleted) = (scene.tables.names(), 0, Vec::new(), 0);
    for &step in plan {
        match step {
            Step::Read(count) => position += count,
            Step::Insert(token) => tokens.push(token),
            Step::Delete(count) => deleted += count,
            _ => {}
        }
    }
    let inserted =
        wording::list(&Vec::from_iter(tokens.iter().map(|&it| names.tokens[it])), MAX_NAMED, "and");
    let first = scene.host.peek(position);
    let (start, next) = (first.span.start, first.describe(names));
    let missing = format!("missing {inserted} {} {next}", if first.token == END { "at" } else { "before" });
    let gone = match deleted {
        1 if position == error => "it".into(),
        1 => next,
        count => format!("{count} tokens"),
    };
    // One operand or operator of many is not what is missing; any would do.
    let is_guess = tokens.iter().any(|&token| summarised.contains(&token) || names.literal(token).is_none());
    let clause = match (tokens.len(), deleted) {
        (0, _) => format!("skipped {gone}"),
        (_, 0) if position != error => missing,
        (_, 0) if is_guess => format!("inserted {inserted}"),
        (_, 0) => return report.message = missing,
        _ => format!("replaced {gone} with {inserted}"),
    };
    report.message += &format!("; {clause}");
    if position != error {
        report.labels.push(match deleted {
            0 => (Span::new(start, start), format!("missing {inserted}")),
            _ => (Span::new(start, scene.host.peek(position + deleted - 1).span.end), clause),
        });
    }
}

/// Words what the last resort has done.
pub fn summarise(repairs: &[Repair]) -> String {
    let inserted = repairs.iter().filter_map(|repair| match *repair {
        Repair::Insert { token, .. } => Some(token),
        _ => None,
    });
    let inserted: Vec<&str> = inserted.collect();
    let skipped = if repairs.len() > inserted.len() { "; skipped what did not fit" } else { "" };
    match inserted.len() {
        0 => skipped.into(),
        _ => format!("{skipped}; inserted {}", wording::list(&inserted, MAX_NAMED, "and")),
    }
}
