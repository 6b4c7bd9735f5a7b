//! The loop behind `recover_*`.
//!
//! A probe scouts ahead on the states alone, and the [`Builder`] follows a few tokens behind with
//! the actions. At an error those tokens can therefore still be changed. The recoveries, in order:
//! `%on_error`; automatic [`repair`]; [`panic`](mod@panic) mode with `error` or `%recover`; the [`last_resort`].
//! Each makes a plan on probes, so no action runs during a search.
//!
//! Every plan ends where a token of the input is known to fit, or at its end. Searches share a
//! budget that is linear in the input, and all else costs a bounded amount for each token.

mod account;
mod builder;
mod host;
mod interface;
mod last_resort;
mod panic;
mod repair;
mod scene;

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use crate::error::{self, Found, Report};
use crate::input::Source;
use crate::probe::Probe;
use crate::tables::{END, Tables};
use crate::{ErrorKind, ParseError, Repair};
use builder::{Builder, Built, Step};
use host::Parts;
pub use interface::{Anchor, Recover, Recovery, Remedy, StandIn, Substitute};
use last_resort::Closer;
use scene::{CONFIRMATIONS, Plan, Scene};

/// The most errors that `recover_*` returns. It parses on past any others, and counts them in a
/// last error of kind [`ErrorKind::TooMany`].
pub const MAX_ERRORS: usize = 1000;

/// How many tokens before an error a repair may change.
const DEFERRED: usize = 32;
/// How far the scout goes before the builder catches up.
const STRIDE: usize = 512;

/// Parses from state `start`. If it returns `true`, the result is on top of its stack in `values`.
pub fn recover<S: Source, A: Recover<P, Token = S::Token>, P>(
    tables: &dyn Tables,
    recovery: &Recovery,
    start: usize,
    source: S,
    values: &mut A,
    params: P,
) -> (bool, Vec<ParseError<A::Error>>) {
    let mut parts = Parts::new(source, values, params);
    let builder = Builder::new(tables, recovery, &mut parts, start);
    let mut session = Session { builder, quiet_until: 0, orphans: Vec::new(), remedied: Vec::new() };
    let has_value = session.run().unwrap_or(false);
    (has_value, parts.into_errors())
}

struct Session<'a> {
    builder: Builder<'a>,
    /// After `error`, no error is reported until this many tokens have been shifted.
    quiet_until: usize,
    /// The closing brackets whose openers panic mode gave up. Meeting one is no new error.
    orphans: Vec<usize>,
    /// The `%on_error`s used at the latest token that had any.
    remedied: Vec<Remedied>,
}

struct Remedied {
    number: usize,
    /// Of the token in the whole input.
    index: usize,
    depth: usize,
    report: Option<usize>,
}

enum Ahead {
    Clear,
    End(usize),
    Error(usize),
}

/// How an error is to be dealt with.
struct Case {
    /// Its first step reads the tokens before the first change.
    plan: Option<Plan>,
    /// `None` in the quiet period.
    report: Option<Report>,
    on_error: Option<usize>,
    /// Whether the plan is the `%on_error`'s own.
    is_remedy: bool,
    depth: usize,
}

impl Session<'_> {
    fn run(&mut self) -> Built<bool> {
        loop {
            match scout(&mut self.builder.scene()) {
                Ahead::Clear => self.read(STRIDE - DEFERRED)?,
                Ahead::End(count) => return self.read(count).and_then(|()| self.builder.accept()),
                Ahead::Error(position) => {
                    self.read(position.saturating_sub(DEFERRED))?;
                    if !self.recover(position.min(DEFERRED))? {
                        return Ok(false);
                    }
                }
            }
        }
    }

    fn read(&mut self, count: usize) -> Built {
        self.builder.apply(&[Step::Read(count)], &mut Vec::new())
    }

    /// Gets past the error at `position`, and tells whether parsing can go on.
    fn recover(&mut self, position: usize) -> Built<bool> {
        let index = self.builder.shifted + self.builder.skipped + position;
        self.remedied.retain(|it| it.index == index);
        if self.skip_orphan(position)? {
            return Ok(true);
        }
        let Case { plan, report, on_error, is_remedy, depth } = self.examine(position);
        let mut repairs = Vec::new();
        self.builder.apply(&[plan.as_ref().map_or(Step::Read(position), |plan| plan[0])], &mut repairs)?;
        // Closing five brackets with one `%on_error` is one error.
        let earlier = self.remedied.iter().find(|it| Some(it.number) == on_error).map(|it| it.report);
        let report = earlier.unwrap_or_else(|| self.builder.host.report(report?));
        if let Some(number) = on_error.filter(|_| is_remedy) {
            self.remedied.retain(|it| it.number != number);
            self.remedied.push(Remedied { number, index, depth, report });
        }
        let mut account = String::new();
        let outcome = match plan {
            Some(plan) => self.builder.apply(&plan[1..], &mut repairs).map(|()| true),
            None => self.give_way(&mut repairs, &mut account),
        };
        if let Some(report) = report.map(|index| self.builder.host.amend(index)) {
            report.repairs.append(&mut repairs);
            report.message.extend(on_error.is_none().then_some(account));
        }
        outcome
    }

    fn skip_orphan(&mut self, position: usize) -> Built<bool> {
        const MAX_BURIED: usize = 16;
        let token = self.builder.host.peek(position).token;
        let Some(buried) = self.orphans.iter().rev().take(MAX_BURIED).position(|&it| it == token) else {
            return Ok(false);
        };
        let mut scene = self.builder.scene();
        let before = scene.advanced(position);
        if !panic::is_between(&scene, &before, token) {
            return Ok(false);
        }
        self.orphans.truncate(self.orphans.len() - buried - 1);
        self.builder.apply(&[Step::Read(position), Step::Delete(1)], &mut Vec::new()).map(|()| true)
    }

    /// Diagnoses the error, and tries the recoveries that only insert and delete.
    fn examine(&mut self, position: usize) -> Case {
        let is_quiet = self.builder.shifted + position < self.quiet_until;
        let scene = &mut self.builder.scene();
        let (tables, before, has_room) = (scene.tables, scene.advanced(position), scene.host.has_room());
        let found = scene.host.peek(position);
        let found = Found { token: before.resolve(tables, found.token), ..found };
        let (span, on_error) = (found.span, error::on_error(tables, &before, found.token));
        let mut diagnosis = (has_room && !is_quiet).then(|| error::diagnose(tables, &before, found));

        let mut reduced = before.clone();
        reduced.reduce_for(tables, found.token);
        let depth = reduced.depth();
        // An insertion is repeated only while it shortens the stack.
        let is_new = |number: &usize| self.remedied.iter().all(|it| it.number != *number || depth < it.depth);
        let mut plan = on_error.filter(is_new).and_then(|number| remedy(scene, &before, position, number));
        let is_remedy = plan.is_some();
        if !is_remedy && scene.recovery.repair {
            plan = repair::repair(scene, &before, position);
        }
        if let (Some(plan), Some(diagnosis), None) = (&plan, &mut diagnosis, on_error) {
            account::describe(scene, plan, position, &diagnosis.summarised, &mut diagnosis.report);
        }
        let counted = || (!is_quiet).then(|| Report::new(ErrorKind::TooMany, span, String::new()));
        Case { plan, report: diagnosis.map(|it| it.report).or_else(counted), on_error, is_remedy, depth }
    }

    /// The recoveries that give up part of the input. The real stack is at the error.
    fn give_way(&mut self, repairs: &mut Vec<Repair>, account: &mut String) -> Built<bool> {
        let is_end = self.builder.host.peek(0).token == END;
        // Where only closing brackets are missing, a stand-in would be an item that nobody wrote.
        let can_close = is_end && (self.builder.recovery.repair || awaits_closer(&self.builder.scene()));
        let has_anchor = !can_close && self.panic(usize::MAX, repairs)?.is_some();
        if !has_anchor && !is_end {
            let plan = last_resort::skip(&mut self.builder.scene());
            self.builder.apply(&plan, repairs)?;
        }
        let goes_on = self.builder.host.peek(0).token != END || self.close(repairs)?;
        if goes_on && !has_anchor {
            *account = account::summarise(repairs);
        }
        Ok(goes_on)
    }

    /// Uses an anchor less than `below` symbols deep, if there is one, and gives its depth.
    fn panic(&mut self, below: usize, repairs: &mut Vec<Repair>) -> Built<Option<usize>> {
        let Some(panic) = panic::synchronise(&mut self.builder.scene(), below) else { return Ok(None) };
        self.builder.apply(&panic.plan, repairs)?;
        self.orphans.extend(panic.orphans);
        if panic.uses_error_token {
            self.quiet_until = self.builder.shifted + CONFIRMATIONS;
        }
        Ok(Some(panic.depth))
    }

    /// Makes the input able to end, if anything can.
    fn close(&mut self, repairs: &mut Vec<Repair>) -> Built<bool> {
        let mut closer = Closer::new(&self.builder.scene());
        // Each way out of a dead end is lower on the stack than the last.
        let mut ceiling = usize::MAX;
        loop {
            let scene = &self.builder.scene();
            let Some(open) = last_resort::left_open(scene.tables, &scene.stack) else { return Ok(true) };
            let depth = scene.stack.depth();
            if let Some(plan) = closer.close_one(scene, open) {
                self.builder.apply(&plan, repairs)?;
            } else if let Some(anchor) = self.panic(ceiling, repairs)? {
                ceiling = anchor;
            } else {
                let Some(kept) = ceiling.min(depth).min(open).checked_sub(1) else { return Ok(false) };
                self.builder.apply(&[Step::Pop(depth - kept)], repairs)?;
                ceiling = kept;
            }
        }
    }
}

fn awaits_closer(scene: &Scene<'_>) -> bool {
    scene
        .tables
        .names()
        .brackets
        .iter()
        .any(|&[_, closer]| scene.stack.accepts(scene.tables, closer as usize))
}

fn scout(scene: &mut Scene<'_>) -> Ahead {
    let mut probe = scene.stack.clone();
    for position in 0..STRIDE {
        let token = scene.token(position);
        if !probe.read(scene.tables, token) {
            return Ahead::Error(position);
        }
        if token == END {
            return Ahead::End(position);
        }
    }
    Ahead::Clear
}

/// The repair that an `%on_error` names, if it has one that fits here.
fn remedy(scene: &Scene<'_>, before: &Probe<'_>, position: usize, number: usize) -> Option<Plan> {
    let (mut plan, mut probe) = (vec![Step::Read(position)], before.clone());
    match scene.recovery.remedies[number] {
        Remedy::None => return None,
        Remedy::Delete => plan.push(Step::Delete(1)),
        Remedy::Insert(tokens) => {
            for token in tokens.iter().map(|&token| token as usize) {
                probe = probe.after(scene.tables, token)?;
                plan.push(Step::Insert(token));
            }
        }
    }
    Some(plan)
}
