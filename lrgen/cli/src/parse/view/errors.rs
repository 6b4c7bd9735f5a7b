//! Errors in an input, as messages and as JSON.

use std::ops::Range;

use lrgen::__stages::base::join;
use lrgen::__stages::grammar::{TokenId, TokenSet};
use lrgen::__stages::source::{Diagnostic, FileId, Span, lookalike};
use serde_json::{Value, json};

use super::View;
use crate::parse::input::Flaw;
use crate::parse::recover::Repair;
use crate::parse::{Error, ErrorKind};
use crate::spelling::{sorted_names, token_columns};

/// A longer list of expected tokens goes under the source.
const MAX_IN_TITLE: usize = 6;
/// JSON always has them all.
const MAX_IN_NOTE: usize = 40;

impl View<'_> {
    pub fn error_json(&self, error: &Error) -> Value {
        let mut value =
            json!({"token": error.at, "expected": sorted_names(self.bare.grammar, error.expected.iter())});
        if error.kind != ErrorKind::Unexpected || error.account.is_some() {
            value["message"] = self.title(error).into();
        }
        if let Some(account) = &error.account {
            let repair = |repair: &Repair| match repair {
                Repair::Insert { token, before } => {
                    json!({"insert": self.bare.grammar.tokens[*token].name, "before": before})
                }
                Repair::Delete(words) => json!({"delete": [words.start, words.end]}),
                Repair::StandIn(words) => json!({"replace": [words.start, words.end]}),
            };
            value["repairs"] = account.repairs.iter().map(repair).collect();
        }
        value
    }

    /// `file` is the input's text among the sources that messages quote.
    pub fn error_message(&self, error: &Error, file: FileId) -> Diagnostic {
        let range = self.range(error.at);
        let message = Diagnostic::error(self.title(error)).at(Span::new(file, range.start, range.end));
        if let Some(account) = &error.account {
            let label = |message: Diagnostic, (range, text): &(Range<usize>, String)| {
                message.label(Span::new(file, range.start, range.end), text)
            };
            let message = account.labels.iter().fold(message, label);
            return self.name_stray(account.help.iter().fold(message, Diagnostic::help), range);
        }
        let found = &self.text.shown[range.clone()];
        match error.kind {
            ErrorKind::Unexpected if error.expected.len() <= MAX_IN_TITLE => self.name_stray(message, range),
            ErrorKind::Unexpected | ErrorKind::Flaw(Flaw::NoMatch) => {
                self.name_stray(message.note(self.expectation(&error.expected)), range)
            }
            ErrorKind::Flaw(Flaw::UnknownName) => {
                let names = self.bare.grammar.tokens.ids().skip(1).map(|token| self.bare.token(token));
                let message = message.note(self.expectation(&error.expected));
                let message = message.note("the input is read as token names, with spaces between them");
                self.name_stray(message.suggest(found, names.filter(|&name| name != found)), range)
            }
            ErrorKind::Flaw(Flaw::NotUtf8) => self.name_stray(message, range),
            ErrorKind::Flaw(Flaw::NeverClosed) => message.note("the input ends in a mode that only skips"),
            ErrorKind::Flaw(Flaw::NothingToPop) => {
                message.note("it has a `%pop`, but no `%push` is open here")
            }
            ErrorKind::Flaw(Flaw::NeedsScan(code)) => message
                .label(code, "this code decides where it ends")
                .help("`lrgen parse` runs no Rust; give it the names of the tokens, with `--tokens`"),
            ErrorKind::Endless => message
                .help("a conflict was settled in favour of an empty rule or a cycle; `lrgen check` shows it"),
            ErrorKind::TooDeep(_) => message.help("`%max_depth` in the grammar sets the limit"),
            ErrorKind::TooManySteps(_) => message,
        }
    }

    fn title(&self, error: &Error) -> String {
        if let Some(account) = &error.account {
            return account.message.clone();
        }
        let found = match self.input.words.get(error.at) {
            Some(word) => format!("`{}`", self.text.excerpt(word.range.clone())),
            None => "end of input".into(),
        };
        match error.kind {
            ErrorKind::Unexpected if error.expected.len() > MAX_IN_TITLE => format!("unexpected {found}"),
            ErrorKind::Unexpected => format!("{}, found {found}", self.expectation(&error.expected)),
            ErrorKind::Flaw(Flaw::NoMatch) => format!("no token matches {found}"),
            ErrorKind::Flaw(Flaw::UnknownName) => format!("{found} is not a token of the grammar"),
            ErrorKind::Flaw(Flaw::NotUtf8) => "the input is not UTF-8".into(),
            ErrorKind::Flaw(Flaw::NothingToPop) => format!("{found} has no lexer mode to leave"),
            ErrorKind::Flaw(Flaw::NeverClosed) => format!("{found} is never closed"),
            ErrorKind::Flaw(Flaw::NeedsScan(_)) => {
                format!("reading {found} needs the Rust code of a `%scan`")
            }
            ErrorKind::Endless => format!("the parser would reduce for ever at {found}"),
            ErrorKind::TooDeep(limit) => format!("the input nests too deeply: the stack's limit is {limit}"),
            ErrorKind::TooManySteps(limit) => format!("the parser gave up at its limit of {limit} steps"),
        }
    }

    fn expectation(&self, expected: &TokenSet) -> String {
        let grammar = self.bare.grammar;
        let name = |token: TokenId| match &grammar.tokens[token].display {
            _ if token == TokenId::END => "end of input".into(),
            Some(display) => display.clone(),
            None => format!("`{}`", self.bare.token(token)),
        };
        let names: indexmap::IndexSet<String> =
            token_columns(grammar).filter(|&it| expected.contains(it)).map(name).collect();
        let more = names.len().saturating_sub(MAX_IN_NOTE);
        if names.is_empty() {
            return "no token can come here".into();
        }
        let names = names.into_iter().take(MAX_IN_NOTE).chain((more > 0).then(|| format!("{more} more")));
        format!("expected {}", join(names, "or"))
    }

    /// The end of input is shown just after the last word.
    fn range(&self, at: usize) -> Range<usize> {
        let end = self.input.words.last().map_or(self.input.range.start, |word| word.range.end);
        self.input.words.get(at).map_or(end..end, |word| word.range.clone())
    }

    /// Names a character that an editor put in, if one is in `range` or has stopped it.
    fn name_stray(&self, message: Diagnostic, range: Range<usize>) -> Diagnostic {
        let after = self.text.shown[range.end..self.input.range.end].chars().next();
        let found = &self.text.shown[range];
        if let Some((what, cure)) = found.chars().chain(after).find_map(lookalike) {
            return message.help(format!("there is {what} here; {cure}"));
        }
        if found.starts_with('\r') {
            return message.help("the input has Windows line ends; a `%skip` or a token has to match `\\r`");
        }
        message
    }
}
