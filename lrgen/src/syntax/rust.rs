//! The user's Rust: finding where it ends, looking into it, and checking it with syn.

use super::ast::{Code, Syntax, TokenBody};
use super::cursor::{Cursor, Read};
use super::habits;
use super::lexer::{Kind, words};
use crate::source::{Diagnostic, Diagnostics, Span};

/// How deep brackets may nest in Rust code.
pub const MAX_BRACKETS: usize = 256;

/// Longer code is left to rustc, because syn recurses once for each word at worst.
const MAX_CHECKED_WORDS: usize = 4096;
const STACK_PER_WORD: usize = 48 << 10;

impl Cursor<'_> {
    /// `{ … }`
    pub(super) fn block(&mut self) -> Read<Code> {
        if !self.is(0, b'{') {
            return Err(self.expected("`{`"));
        }
        let open = self.span();
        self.skip_brackets()?;
        Ok(self.source(Span { start: open.end, end: self.gap().end - 1, ..open }))
    }

    /// A type, pattern or path, up to one of `ends` outside all brackets.
    pub(super) fn code_until(&mut self, ends: &[u8], what: &str) -> Read<Code> {
        let (start, first) = (self.span(), self.at);
        let mut angles = 0usize;
        loop {
            match self.kind(0) {
                None | Some(Kind::Mark(b';' | b'%' | b'}' | b')' | b']')) => break,
                Some(Kind::Stray) => return Err(self.expected(what)),
                Some(Kind::Name) if self.kind(1) == Some(Kind::String) && self.text(0) == "as" => break,
                Some(Kind::Mark(mark)) if angles == 0 && ends.contains(&mark) => break,
                Some(Kind::Mark(b'(' | b'[' | b'{')) => self.skip_brackets()?,
                Some(Kind::Mark(b'-')) if self.is(1, b'>') => self.at += 2,
                Some(Kind::Mark(b'<')) => (angles, self.at) = (angles + 1, self.at + 1),
                Some(Kind::Mark(b'>')) => (angles, self.at) = (angles.saturating_sub(1), self.at + 1),
                Some(_) => self.at += 1,
            }
        }
        if self.at == first { Err(self.expected(what)) } else { Ok(self.source(self.since(start))) }
    }

    fn skip_brackets(&mut self) -> Read<()> {
        let mut open: Vec<(u8, Span)> = Vec::new();
        loop {
            match (self.kind(0), open.last()) {
                (Some(Kind::Mark(b'(' | b'[' | b'{')), _) if open.len() == MAX_BRACKETS => {
                    let message = format!("brackets nest more than {MAX_BRACKETS} deep");
                    return Err(Diagnostic::error(message).at(self.span()));
                }
                (Some(Kind::Mark(b'(')), _) => open.push((b')', self.span())),
                (Some(Kind::Mark(b'[')), _) => open.push((b']', self.span())),
                (Some(Kind::Mark(b'{')), _) => open.push((b'}', self.span())),
                (Some(Kind::Mark(found @ (b')' | b']' | b'}'))), Some(&(wanted, opening))) => {
                    if found != wanted {
                        let error = self.expected(&format!("`{}`", wanted as char));
                        return Err(error.label(opening, "to close this"));
                    }
                    open.pop();
                }
                (Some(Kind::Stray), _) => return Err(self.expected("Rust code")),
                (None, Some(&(_, opening))) => {
                    return Err(Diagnostic::error("this bracket is never closed").at(opening));
                }
                _ => {}
            }
            self.take();
            if open.is_empty() {
                return Ok(());
            }
        }
    }
}

/// The words of `code`, without comments.
pub fn split(code: &str) -> Vec<(Kind, &str)> {
    let words = words(code).into_iter().filter(|word| !matches!(word.kind, Kind::Comment | Kind::Doc));
    words.map(|word| (word.kind, word.text(code))).collect()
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

/// Reports code that is not Rust, which rustc would blame on the generated file.
pub fn check(syntax: &Syntax, diagnostics: &mut Diagnostics) {
    let mut fragments = syntax.fragments();
    check_types(syntax, &fragments, diagnostics);
    let mut seen = std::collections::BTreeSet::new();
    let mut longest = 0;
    fragments.retain(|&(fragment, code)| {
        let length = words(&code.value).len();
        let wanted = length <= MAX_CHECKED_WORDS && seen.insert((fragment as u8, code.value.as_str()));
        longest = longest.max(if wanted { length } else { 0 });
        wanted
    });
    if fragments.is_empty() {
        return;
    }
    let errors = std::thread::scope(|scope| {
        let work =
            || fragments.iter().filter_map(|&(fragment, code)| fault(fragment, code)).collect::<Vec<_>>();
        let thread = std::thread::Builder::new().stack_size((1 << 20) + longest * STACK_PER_WORD);
        // Where no thread can be had, rustc still finds these faults.
        thread.spawn_scoped(scope, work).ok()?.join().ok()
    });
    errors.into_iter().flatten().for_each(|error| diagnostics.push(error));
}

/// Finds the types that are valid Rust but cannot stand where the generated module puts them.
fn check_types(syntax: &Syntax, fragments: &[(Fragment, &Code)], diagnostics: &mut Diagnostics) {
    let declared: Vec<&str> = syntax.generics.iter().flat_map(|code| names(&code.value)).collect();
    for (_, code) in fragments.iter().filter(|(fragment, _)| *fragment == Fragment::Type) {
        // An unread item may have been the `%generics`, and a `for<'a>` declares its own lifetime.
        let mut lifetimes_known = syntax.unread_names.is_empty();
        for word in words(&code.value) {
            let error = match word.text(&code.value) {
                "for" => {
                    lifetimes_known = false;
                    continue;
                }
                "impl" => Diagnostic::error("a grammar's types cannot use `impl`")
                    .help("name the type, as in `%generics<W: Write>;`, or use `dyn`"),
                "'input" | "'static" | "'_" => continue,
                name if word.kind == Kind::Lifetime && lifetimes_known && !declared.contains(&name) => {
                    Diagnostic::error(format!("the lifetime `{name}` is not declared")).help(format!(
                        "the input's lifetime is `'input`; for another, add `%generics<{name}>;`"
                    ))
                }
                _ => continue,
            };
            let start = code.span.start as usize;
            diagnostics.push(error.at(Span::new(code.span.file, start + word.start, start + word.end)));
        }
    }
}

fn fault(fragment: Fragment, code: &Code) -> Option<Diagnostic> {
    use syn::parse::Parser;
    let text = code.value.as_str();
    let (what, result) = match fragment {
        Fragment::Use => ("`use` item", syn::parse_str::<syn::ItemUse>(text).map(drop)),
        Fragment::Type => ("type", syn::parse_str::<syn::Type>(text).map(drop)),
        Fragment::Generic => ("generic parameter", syn::parse_str::<syn::GenericParam>(text).map(drop)),
        Fragment::Pattern => ("pattern", syn::Pat::parse_multi.parse_str(text).map(drop)),
        Fragment::Block => ("action", syn::Block::parse_within.parse_str(text).map(drop)),
    };
    let error = result.err()?;
    // syn has no place for "unexpected end of input".
    let range =
        Some(error.span().byte_range()).filter(|range| range.end > 0 && text.get(range.clone()).is_some());
    let range = range.unwrap_or(text.trim_end().len()..text.trim_end().len());
    let start = code.span.start as usize;
    let place = Span::new(code.span.file, start + range.start, start + range.end);
    let mut message =
        Diagnostic::error(format!("this {what} is not valid Rust")).label(place, error.to_string());
    if text[range].starts_with('$') {
        message = message.help("instead of `$1`, bind the symbol, as in `left:Expr`, and use its name");
    } else if fragment == Fragment::Block && text.contains("=>") && !names(text).contains(&"match") {
        message = message.help(habits::ACTION);
    }
    Some(message)
}
