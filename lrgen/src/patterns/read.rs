//! The faults that one lexeme has on its own.

use regex_syntax::ast::{self, Ast, ErrorKind};
use regex_syntax::hir::{self, Hir, HirKind};

use super::lazy;
use super::nfa::{self, Expression};
use super::written::{Written, range};
use crate::source::{Diagnostic, Diagnostics};

/// The lexer states that one lexeme may need, with its repetitions written out.
const MAX_SIZE: usize = 10_000;
/// logos and rustc take several seconds for each thousand states.
const SLOW_SIZE: usize = 3_000;

const SCAN_HELP: &str = "`%scan { … }` after a pattern lets Rust code take what no pattern can";

/// Returns `None` after an error.
pub fn read<'a>(written: &Written<'a>, diagnostics: &mut Diagnostics) -> Option<Expression<'a>> {
    let expression = if written.is_literal() {
        literal(written, diagnostics)
    } else {
        pattern(written, diagnostics).map(Expression::Pattern)
    };
    expression.map_err(|error| diagnostics.push(error)).ok()
}

fn literal<'a>(written: &Written<'a>, diagnostics: &mut Diagnostics) -> Result<Expression<'a>, Diagnostic> {
    let text = written.text;
    if text.is_empty() {
        let error = Diagnostic::error("a literal cannot be empty");
        return Err(written.label(error, "the lexer would find this everywhere"));
    }
    if text.len() > MAX_SIZE {
        let error = Diagnostic::error("this literal is too long");
        return Err(written.label(error, format!("the limit is {MAX_SIZE} bytes")));
    }
    let is_declared = written.token_name.is_none_or(|name| !name.starts_with('"'));
    if is_declared && looks_like_a_pattern(text) {
        let warning = Diagnostic::warning("this literal looks like a pattern");
        let warning = written.label(warning, "a plain string matches only these very characters");
        let pattern = text.replace('\n', r"\n").replace('\r', r"\r").replace('\t', r"\t");
        diagnostics.push(written.replace(warning, "a pattern is a raw string", &pattern));
    }
    Ok(Expression::Literal { text, ignore_case: written.ignore_case })
}

/// Operators such as `[]`, `.*` and `++`, and words such as `\sum`, do not.
fn looks_like_a_pattern(text: &str) -> bool {
    let bytes = text.as_bytes();
    let sign = |(at, byte): (usize, &u8)| match (byte, &bytes[at + 1..]) {
        (b'[', [b'^', _, _, ..]) => true,
        (b'[', [low, b'-', high, _, ..]) => low.is_ascii_alphanumeric() && high.is_ascii_alphanumeric(),
        (b']', [b'+' | b'*', ..]) => at > 1,
        (b'\\', [b'd' | b'w' | b's' | b'S', b'+' | b'*' | b'{', ..]) => true,
        (b'.', [b'*' | b'+', ..]) => at > 0 && bytes[0] != b'.',
        _ => false,
    };
    bytes.iter().enumerate().any(sign) && regex_syntax::parse(text).is_ok()
}

fn pattern(written: &Written, diagnostics: &mut Diagnostics) -> Result<Hir, Diagnostic> {
    let regex = written.regex();
    refuse_subpatterns(written, &regex)?;
    let ast = ast::parse::Parser::new().parse(&regex).map_err(|error| syntax_error(written, &error))?;
    let mut translator = hir::translate::TranslatorBuilder::new();
    let hir = translator.unicode(!written.bytes).utf8(!written.bytes).build().translate(&regex, &ast);
    let hir = hir.map_err(|error| meaning_error(written, &error))?;
    ast::visit(&ast, Inspector { written, whole: (&ast, &hir), diagnostics })?;

    if !matches_within(&hir, true) {
        let error = Diagnostic::error("this pattern matches no text at all");
        return Err(written.label(error, "it needs a character from an empty class"));
    }
    if matches_within(&hir, false) {
        return Err(empty_match(written, &ast));
    }
    let too_large = |diagnostic, label: String| {
        written
            .label(diagnostic, label)
            .note(r"a count repeats states, and a Unicode class such as `\w` has hundreds")
            .help("repeat with `+` or `*`, and check the length in the token's action")
    };
    let size = nfa::size(&hir);
    if size > MAX_SIZE {
        let error = Diagnostic::error("this pattern is too large");
        return Err(too_large(error, format!("it needs more than the limit of {MAX_SIZE} lexer states")));
    }
    if size > SLOW_SIZE {
        let warning = Diagnostic::warning("this pattern will be slow to compile");
        diagnostics.push(too_large(warning, format!("it needs about {size} lexer states")));
    }
    Ok(hir)
}

/// Whether `hir` matches any text or, without `characters`, the empty one. regex-syntax's own
/// `minimum_len` gives up wherever an empty class occurs.
fn matches_within(hir: &Hir, characters: bool) -> bool {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => true,
        HirKind::Literal(_) => characters,
        HirKind::Class(class) => characters && !class.is_empty(),
        HirKind::Repetition(it) => it.min == 0 || matches_within(&it.sub, characters),
        HirKind::Capture(it) => matches_within(&it.sub, characters),
        HirKind::Concat(parts) => parts.iter().all(|part| matches_within(part, characters)),
        HirKind::Alternation(parts) => parts.iter().any(|part| matches_within(part, characters)),
    }
}

fn empty_match(written: &Written, ast: &Ast) -> Diagnostic {
    let error = Diagnostic::error("this pattern matches the empty string");
    let error = written.label(error, "the lexer would find this everywhere, and never move on");
    if let Ast::Repetition(repetition) = ast
        && repetition.op.kind == ast::RepetitionKind::ZeroOrMore
        && matches!(
            *repetition.ast,
            Ast::Literal(_) | Ast::Dot(_) | Ast::ClassPerl(_) | Ast::ClassBracketed(_)
        )
    {
        let repeated = &written.text[written.locate(range(repetition.ast.span()))];
        return written.replace(error, "ask for at least one character", &format!("{repeated}+"));
    }
    error.help("make it need a character; where a token may be absent, write `?` after it in the rule")
}

/// logos replaces `(?&name)` before it parses, so even in a class.
fn refuse_subpatterns(written: &Written, regex: &str) -> Result<(), Diagnostic> {
    for (at, opening) in regex.match_indices("(?&") {
        let rest = &regex[at + opening.len()..];
        let name = rest.bytes().take_while(|&byte| byte.is_ascii_alphanumeric() || byte == b'_').count();
        if name > 0 && rest[name..].starts_with(')') {
            let error = Diagnostic::error("a pattern cannot name another pattern");
            let error = written.label_part(error, at..at + opening.len() + name + 1, "");
            return Err(error.help("write the other pattern out here"));
        }
    }
    Ok(())
}

fn syntax_error(written: &Written, error: &ast::Error) -> Diagnostic {
    let at = |message: &str| written.label_part(Diagnostic::error(message), range(error.span()), "");
    let invalid = at(&format!("invalid pattern: {}", error.kind()));
    match error.kind() {
        ErrorKind::UnsupportedLookAround => at("a pattern cannot look ahead or behind")
            .note("the longest match wins, so a keyword needs no check that no letter follows")
            .help(SCAN_HELP),
        ErrorKind::UnsupportedBackreference => invalid.help(SCAN_HELP),
        ErrorKind::RepetitionMissing
        | ErrorKind::GroupUnclosed
        | ErrorKind::GroupUnopened
        | ErrorKind::ClassUnclosed
        | ErrorKind::RepetitionCountUnclosed
        | ErrorKind::RepetitionCountDecimalEmpty => {
            invalid.help(r"to match one of `( ) [ { * + ?` itself, put `\` before it")
        }
        _ => invalid,
    }
}

fn meaning_error(written: &Written, error: &hir::Error) -> Diagnostic {
    let at = |message: &str| written.label_part(Diagnostic::error(message), range(error.span()), "");
    let invalid = at(&format!("invalid pattern: {}", error.kind()));
    match error.kind() {
        hir::ErrorKind::InvalidUtf8 => at("this pattern can match bytes that are not UTF-8")
            .help("the input is a `&str`; to parse a `&[u8]`, add `%input bytes;`"),
        hir::ErrorKind::UnicodeNotAllowed if written.bytes => {
            invalid.help("under `%input bytes` a pattern matches bytes; inside `(?u:…)` it matches UTF-8")
        }
        _ => invalid,
    }
}

/// Finds what is a valid regular expression but does not do in a lexer what it seems to.
struct Inspector<'a> {
    written: &'a Written<'a>,
    whole: (&'a Ast, &'a Hir),
    diagnostics: &'a mut Diagnostics,
}

impl Inspector<'_> {
    fn refuse_swapped_greed(&self, flags: &ast::Flags) -> Result<(), Diagnostic> {
        if flags.flag_state(ast::Flag::SwapGreed) != Some(true) {
            return Ok(());
        }
        let error = Diagnostic::error("the flag `U` does not work in a lexer");
        Err(self.written.label_part(error, range(&flags.span), "the longest match always wins"))
    }

    fn warn_if_split(&mut self, literal: &ast::Literal, effect: &str) {
        if !self.written.bytes || literal.c.is_ascii() {
            return;
        }
        let character = &self.written.text[self.written.locate(range(&literal.span))];
        if !character.is_ascii() {
            let warning = format!("under `%input bytes`, `{character}` is {} bytes", character.len());
            let warning = self.written.label_part(Diagnostic::warning(warning), range(&literal.span), effect);
            self.diagnostics.push(warning.help(format!("write it as a group, `({character})`")));
        }
    }
}

impl ast::Visitor for Inspector<'_> {
    type Output = ();
    type Err = Diagnostic;

    fn finish(self) -> Result<(), Diagnostic> {
        Ok(())
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Diagnostic> {
        match ast {
            Ast::Assertion(assertion) => Err(anchor(self.written, assertion)),
            Ast::Flags(set) => self.refuse_swapped_greed(&set.flags),
            Ast::Group(group) => group.flags().map_or(Ok(()), |flags| self.refuse_swapped_greed(flags)),
            Ast::Repetition(repetition) if !repetition.greedy => {
                Err(lazy::refuse(self.written, repetition, self.whole.0, self.whole.1))
            }
            Ast::Repetition(repetition) => {
                if let Ast::Literal(literal) = &*repetition.ast {
                    self.warn_if_split(literal, "only its last byte is repeated");
                }
                Ok(())
            }
            _ => Ok(()),
        }
    }

    fn visit_class_set_item_pre(&mut self, item: &ast::ClassSetItem) -> Result<(), Diagnostic> {
        if let ast::ClassSetItem::Literal(literal) = item {
            self.warn_if_split(literal, "the class holds each of them separately");
        }
        Ok(())
    }
}

fn anchor(written: &Written, assertion: &ast::Assertion) -> Diagnostic {
    use ast::AssertionKind::{EndLine, EndText, StartLine, StartText};
    let part = range(&assertion.span);
    let text = &written.text[written.locate(part.clone())];
    let error = Diagnostic::error(format!("a pattern cannot use the anchor `{text}`"));
    let error = written.label_part(error, part, "a token does not see the text around it");
    let error = match assertion.kind {
        StartLine | StartText => {
            error.note(r"only a `%skip` may start with `\A`, to match at the start of the input")
        }
        _ => error,
    };
    match assertion.kind {
        StartLine | EndLine => error.help(format!("remove it, or write `\\{text}` to match the character")),
        StartText | EndText => error.help("remove it: a token starts where the one before it ended"),
        _ => error.help("remove it: the longest match wins, so a token does not stop inside a word"),
    }
}
