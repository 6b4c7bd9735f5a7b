//! `--recover`: the recovery of generated parsers, with nothing compiled.
//!
//! The errors come from the very tables that would be generated. Those skip unit reductions, so the
//! trace and the tree come from a second run, on tables in which every reduction is seen.

mod live;
mod replay;

use std::ops::Range;

use live::{Lexeme, LiveTables};
use lrgen::__stages::base::Id;
use lrgen::__stages::grammar::{Language, TokenId};
use lrgen::__stages::source::Diagnostics;
use lrgen::__stages::tables::{Storage, skippable};
use lrgen_runtime::{ParseError, Span};

use super::input::{Flaw, Input, Text};
use super::{Error, ErrorKind, Parse, Verdict};
use crate::load::{self, Loaded, Tables};
use crate::shell::Outcome;

pub struct Runtime<'a> {
    language: &'a Language,
    tables: &'a Tables,
    live: LiveTables<'a>,
    unskipped: LiveTables<'a>,
    entry: usize,
}

/// An error in the words of a generated parser.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Account {
    pub message: String,
    /// In bytes.
    pub labels: Vec<(Range<usize>, String)>,
    pub help: Option<String>,
    pub repairs: Vec<Repair>,
}

/// Positions count words.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Repair {
    Insert { token: TokenId, before: usize },
    Delete(Range<usize>),
    StandIn(Range<usize>),
}

impl<'a> Runtime<'a> {
    /// Fails if an `%on_error` is faulty.
    pub fn new(loaded: &'a Loaded, tables: &'a Tables, entry: usize) -> Outcome<Self> {
        let (language, Tables { automaton, actions }) = (&loaded.language, tables);
        let skipped = skippable(language, automaton, &Storage::new(language));
        let live = load::stage(&loaded.sources, |diagnostics| {
            Ok(LiveTables::new(language, automaton, actions, &skipped, diagnostics))
        })?;
        let none = vec![false; skipped.len()].into();
        let unskipped = LiveTables::new(language, automaton, actions, &none, &mut Diagnostics::default());
        Ok(Self { language, tables, live, unskipped, entry })
    }

    /// Parses again, past the errors, an input on which the plain parser gave `stopped`.
    pub fn recover(&self, input: &Input, text: &Text, stopped: Parse) -> Parse {
        if stopped.verdict() != Verdict::Rejected {
            return stopped;
        }
        let lexemes = lexemes(input, text);
        let [generated, seen] = [&self.live, &self.unskipped].map(|it| it.recover(self.entry, &lexemes));
        let mut parse = replay::replay(&self.language.grammar, self.tables, self.entry, input, &seen);
        parse.shows_other_recovery = !generated.agrees_with(&seen);
        parse.errors = generated.errors.iter().map(|error| self.error(input, text, error)).collect();
        // What follows a `%scan` is not known, so nothing can be said of it.
        let unknown = input.words.iter().position(|word| matches!(word.token, Err(Flaw::NeedsScan(_))));
        if let Some(at) = unknown {
            let (kind, expected) = (ErrorKind::refusing(input, at), self.language.grammar.empty_token_set());
            parse.errors.retain(|error| error.at < at);
            parse.errors.push(Error { at, kind, expected, account: None });
            parse.recovered = None;
        }
        parse
    }

    /// Gives the error of `parse` the message of its `%on_error`, if it has one.
    pub fn reword(&self, input: &Input, text: &Text, mut parse: Parse) -> Parse {
        if let Some(error) = parse.errors.first_mut().filter(|error| error.kind == ErrorKind::Unexpected) {
            let errors = self.live.parse(self.entry, &lexemes(input, text)).errors;
            let is_own = |it: &Account| self.language.on_errors.iter().any(|own| own.message == it.message);
            error.account = errors.first().and_then(|it| self.error(input, text, it).account).filter(is_own);
        }
        parse
    }

    fn error(&self, input: &Input, text: &Text, error: &ParseError) -> Error {
        let at = words_in(input, error.span()).start;
        let mut expected = self.language.grammar.empty_token_set();
        error.expected_numbers().iter().for_each(|&token| _ = expected.insert(TokenId::new(token)));
        let repair = |repair: &lrgen_runtime::Repair| match *repair {
            lrgen_runtime::Repair::Insert { token, at } => {
                let before = words_in(input, Span::new(at, at)).start;
                Some(Repair::Insert { token: self.live.token_named(token)?, before })
            }
            lrgen_runtime::Repair::Delete(span) => Some(Repair::Delete(words_in(input, span))),
            lrgen_runtime::Repair::StandIn(span) => Some(Repair::StandIn(words_in(input, span))),
            _ => None,
        };
        // A bracket's label is as long as its literal, which a token's name need not be.
        let label = |(span, label): (Span, &str)| {
            let words = &input.words[words_in(input, span)];
            (span.start..words.last().map_or(span.start, |word| word.range.end), label.to_owned())
        };
        let account = Account {
            message: error.to_string(),
            labels: error.labels().map(label).collect(),
            help: error.help(text.bytes()),
            repairs: error.repairs().iter().filter_map(repair).collect(),
        };
        Error { at, kind: ErrorKind::refusing(input, at), expected, account: Some(account) }
    }
}

/// The words that start in `span`. For an empty one, the place of the next word.
fn words_in(input: &Input, span: Span) -> Range<usize> {
    let before = |offset: usize| input.words.partition_point(|word| word.range.start < offset);
    before(span.start)..before(span.end)
}

fn lexemes<'a>(input: &Input, text: &'a Text) -> Vec<Lexeme<'a>> {
    let words = input.words.iter().map(|word| {
        let complaint = match word.token {
            Err(Flaw::UnknownName) => Some("this is not the name of a token of the grammar"),
            Err(Flaw::NotUtf8) => Some("the input is not UTF-8"),
            Err(Flaw::NothingToPop) => Some("nothing is open for this to close"),
            Err(Flaw::NeverClosed) => Some("this is never closed"),
            _ => None,
        };
        let range = word.range.clone();
        Lexeme { token: word.token.ok(), text: &text.bytes()[range.clone()], span: range.into(), complaint }
    });
    let span = Span::new(input.range.end, input.range.end);
    words.chain([Lexeme { token: Some(TokenId::END), text: &[], span, complaint: None }]).collect()
}
