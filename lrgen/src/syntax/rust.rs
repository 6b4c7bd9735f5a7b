//! Looks into the user's Rust, word by word.

use super::ast::{Code, Syntax, TokenBody};
use super::lexer::{Kind, code_words};

/// The words of `code`, without comments.
pub fn split(code: &str) -> Vec<(Kind, &str)> {
    code_words(code).into_iter().map(|word| (word.kind, word.text(code))).collect()
}

/// The identifiers and lifetimes that `code` may refer to, with those in format strings.
pub fn names(code: &str) -> Vec<&str> {
    let mut names = Vec::new();
    let mut after_field_dot = false;
    let mut previous = Kind::Comment;
    for (kind, text) in split(code) {
        match kind {
            Kind::Name if !after_field_dot => names.push(text.strip_prefix("r#").unwrap_or(text)),
            Kind::Lifetime => names.push(text),
            Kind::String | Kind::RawString => {
                for (hole, _) in text.split('{').skip(1).filter_map(|rest| rest.split_once('}')) {
                    let (argument, format) = hole.split_once(':').unwrap_or((hole, ""));
                    // As in `{value:>width$.digits$}`.
                    let counts = format.split_inclusive('$').filter_map(|part| part.strip_suffix('$'));
                    let counts = counts.filter_map(|part| part.rsplit(['<', '^', '>', '+', '#', '.']).next());
                    names.extend(counts.map(|count| count.trim_start_matches('0')).chain([argument]));
                }
            }
            _ => {}
        }
        after_field_dot = kind == Kind::Mark(b'.') && previous != kind;
        previous = kind;
    }
    names
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fragment {
    Use,
    Type,
    Generic,
    Pattern,
    Block,
}

impl Syntax {
    /// Every piece of Rust in the grammar.
    pub fn fragments(&self) -> Vec<(Fragment, &Code)> {
        let mut all = Vec::new();
        all.extend(self.uses.iter().map(|code| (Fragment::Use, code)));
        all.extend(self.generics.iter().map(|code| (Fragment::Generic, code)));
        let types = (self.error_type.iter().chain(&self.token_type))
            .chain(self.params.iter().map(|param| &param.ty))
            .chain(self.tokens.iter().flat_map(|token| &token.ty))
            .chain(self.rules.iter().flat_map(|rule| &rule.ty));
        all.extend(types.map(|code| (Fragment::Type, code)));
        for token in &self.tokens {
            if let TokenBody::Variant(pattern) = &token.body {
                all.push((Fragment::Pattern, pattern));
            }
        }
        let blocks = (self.tokens.iter().flat_map(|it| [&it.lexing.scan, &it.action, &it.default]))
            .chain(self.skips.iter().map(|skip| &skip.lexing.scan))
            .chain(self.rules.iter().flat_map(|rule| &rule.alternatives).map(|it| &it.action))
            .chain(self.recovers.iter().map(|recover| &recover.action));
        all.extend(blocks.flatten().map(|code| (Fragment::Block, code)));
        all
    }
}
