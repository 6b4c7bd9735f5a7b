//! Says in an error's message what automatic repair did.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::builder::Step;
use super::scene::Scene;
use crate::error::{Report, wording};
use crate::{Repair, Span};

const MAX_NAMED: usize = 4;

/// Neighbouring insertions and deletions.
struct Change {
    position: usize,
    inserted: Vec<usize>,
    deleted: usize,
}

/// Words `plan`, which has not been carried out yet, into the report of the token at `error`.
/// The report names the tokens in `summarised` only as part of a rule.
pub fn describe(
    scene: &mut Scene<'_>,
    plan: &[Step],
    error: usize,
    summarised: &[usize],
    report: &mut Report,
) {
    let (names, mut clauses) = (scene.tables.names(), Vec::new());
    let changes = changes(plan);
    for change in changes.iter().take(MAX_NAMED) {
        let inserted: Vec<_> = change.inserted.iter().map(|&token| names.tokens[token]).collect();
        let (inserted, first) =
            (wording::list(&inserted, MAX_NAMED, "and"), scene.host.peek(change.position));
        let (start, next) = (first.span.start, first.describe(names));
        let place = if first.token == crate::tables::END { "at" } else { "before" };
        let deleted = match change.deleted {
            1 if change.position == error => "it".into(),
            1 => next.clone(),
            count => format!("{count} tokens"),
        };
        let is_guess =
            change.inserted.iter().any(|token| summarised.contains(token) || names.literal(*token).is_none());
        let clause = match (change.inserted.len(), change.deleted) {
            (0, _) => format!("skipped {deleted}"),
            (_, 0) if change.position != error => format!("missing {inserted} {place} {next}"),
            (_, 0) if is_guess || changes.len() > 1 => format!("inserted {inserted}"),
            (_, 0) => return report.message = format!("missing {inserted} {place} {next}"),
            _ => format!("replaced {deleted} with {inserted}"),
        };
        if change.position != error {
            let last = change.deleted.checked_sub(1).map(|offset| scene.host.peek(change.position + offset));
            let label = if change.deleted == 0 { format!("missing {inserted}") } else { clause.clone() };
            report.labels.push((Span::new(start, last.map_or(start, |last| last.span.end)), label));
        }
        clauses.push(clause);
    }
    if changes.len() > MAX_NAMED {
        clauses.push(format!("made {} more changes", changes.len() - MAX_NAMED));
    }
    report.message += &format!("; {}", clauses.join(", "));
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

fn changes(plan: &[Step]) -> Vec<Change> {
    let (mut changes, mut position) = (Vec::<Change>::new(), 0);
    for &step in plan {
        if let Step::Read(count) = step {
            position += count;
            continue;
        }
        let last = changes.pop_if(|last| last.position + last.deleted == position);
        let mut change = last.unwrap_or(Change { position, inserted: Vec::new(), deleted: 0 });
        match step {
            Step::Insert(token) => change.inserted.push(token),
            Step::Delete(count) => (change.deleted, position) = (change.deleted + count, position + count),
            _ => {}
        }
        changes.push(change);
    }
    changes
}
