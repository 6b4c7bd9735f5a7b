//! Input that names its tokens: `id + id`, `NUM "+" NUM`.

use std::collections::HashMap;

use lrgen::__stages::grammar::{Grammar, TokenId};

use super::{Flaw, Word};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spacing {
    Required,
    /// `id+id` is read too, by taking the longest name each time.
    Optional,
}

pub struct Names<'a> {
    grammar: &'a Grammar,
    spellings: HashMap<String, TokenId>,
    /// Under `%ignore_case`, the literals in lower case.
    folded: HashMap<String, TokenId>,
    /// Of the longest spelling, in bytes.
    longest: usize,
    spacing: Spacing,
}

impl<'a> Names<'a> {
    pub fn new(grammar: &'a Grammar, spacing: Spacing, ignore_case: bool) -> Self {
        let tokens = || grammar.tokens.pairs().skip(1).filter(|&(id, _)| Some(id) != grammar.error_token);
        let literals = || tokens().filter_map(|(id, token)| Some((token.literal.as_deref()?, id)));
        // Bison's `%token LE "<="`.
        let aliases = || tokens().filter_map(|(id, token)| Some((token.display.as_deref()?, id)));
        let mut spellings = HashMap::new();
        // A later spelling replaces an earlier one, so a token's own name always means it.
        for (text, id) in aliases().chain(literals()) {
            spellings.insert(format!("'{}'", text.escape_debug()), id);
            spellings.insert(format!("{text:?}"), id);
            if text.contains(char::is_control) {
                spellings.insert(text.escape_debug().to_string(), id);
            }
        }
        let is_word = |(text, _): &(&str, TokenId)| !text.is_empty() && !text.contains(char::is_whitespace);
        spellings.extend(aliases().chain(literals()).filter(is_word).map(|(text, id)| (text.to_owned(), id)));
        spellings.extend(tokens().map(|(id, token)| (token.name.clone(), id)));
        let folded = literals()
            .filter(|it| ignore_case && is_word(it))
            .map(|(text, id)| (text.to_lowercase(), id))
            .collect();
        let longest = spellings.keys().map(String::len).max().unwrap_or(0);
        Self { grammar, spellings, folded, longest, spacing }
    }

    /// The words of `text` from `at` on.
    pub fn words(&self, text: &str, mut at: usize) -> Vec<Word> {
        let mut words = Vec::new();
        loop {
            let rest = text[at..].trim_start();
            at = text.len() - rest.len();
            let (token, length) = match self.name_at(rest) {
                Some((token, length)) => (Ok(token), length),
                None if is_end(rest, words.is_empty()) => return words,
                None => (Err(Flaw::UnknownName), rest.find(char::is_whitespace).unwrap_or(rest.len())),
            };
            words.push(Word { token, range: at..at + length });
            at += length;
        }
    }

    /// The longest name that `text` starts with, and its length.
    fn name_at(&self, text: &str) -> Option<(TokenId, usize)> {
        let mut ends = (1..=self.longest.min(text.len())).rev().filter(|&end| text.is_char_boundary(end));
        ends.find_map(|end| Some((self.token(&text[..end], text[end..].chars().next())?, end)))
    }

    fn token(&self, name: &str, next: Option<char>) -> Option<TokenId> {
        let spaced = next.is_none_or(char::is_whitespace);
        if !spaced && self.spacing == Spacing::Required {
            return None;
        }
        let token = *self.spellings.get(name).or_else(|| self.folded.get(&name.to_lowercase()))?;
        // `NUMBER` is a misspelt name, not `NUM` and then `BER`. Literals do run together: `abba`.
        let cuts_a_word = next.is_some_and(char::is_alphanumeric)
            && name.len() > 1
            && name.ends_with(char::is_alphanumeric);
        (!cuts_a_word || self.grammar.tokens[token].literal.is_some()).then_some(token)
    }
}

/// Textbooks close an input with `$`, and write the empty one as `ε`.
fn is_end(rest: &str, at_start: bool) -> bool {
    let rest = rest.strip_prefix(['ε', 'ϵ']).filter(|_| at_start).unwrap_or(rest).trim_start();
    rest.strip_prefix('$').unwrap_or(rest).trim_start().is_empty()
}
