//! The directives of a `.lr` file, but for those about recovery, which name rules.

use std::fmt::Write;

use lrgen::__stages::source::Span;
use lrgen::__stages::syntax::ast::{
    Associativity, Lexing, Located, Matcher, Switch, Syntax, TokenBody, TokenDecl, TokenRef,
};
use unicode_width::UnicodeWidthStr;

use super::WIDTH;

/// A directive's text, and its offset in the old file.
pub type Declaration = (u32, String);

pub fn name(name: &str) -> String {
    if matches!(name, "pub" | "use" | "mut" | "as") { format!("r#{name}") } else { name.to_owned() }
}

pub fn symbol(symbol: &TokenRef) -> String {
    match symbol {
        TokenRef::Name(text) => name(text),
        TokenRef::Literal(text) => format!("{text:?}"),
    }
}

pub fn declarations(syntax: &Syntax) -> Vec<Declaration> {
    let mut list = settings(syntax);
    let mut add = |span: Span, text: String| list.push((span.start, text));
    if let Some(ty) = &syntax.token_type {
        let entries: String = syntax.tokens.iter().map(|it| format!("    {};\n", token(it))).collect();
        add(ty.span, format!("%tokens {} {{\n{entries}}}", ty.value));
    } else {
        for run in syntax.tokens.chunk_by(are_listed_together) {
            let text = wrapped("%token", run.iter().map(token));
            add(run[0].name.span, in_mode(&run[0].lexing, text));
        }
    }
    for skip in &syntax.skips {
        let text = format!("%skip {}{};", matcher(&skip.matcher.value), lexing(&skip.lexing));
        add(skip.matcher.span, in_mode(&skip.lexing, text));
    }
    for fallback in &syntax.fallbacks {
        let head = format!("%fallback {} =", name(&fallback.target.value));
        add(fallback.target.span, wrapped(&head, symbols(&fallback.keywords)));
    }
    for line in &syntax.precedence {
        let directive = match line.associativity {
            Associativity::Left => "%left",
            Associativity::Right => "%right",
            Associativity::Nonassoc => "%nonassoc",
            Associativity::Unspecified => "%precedence",
        };
        add(line.span, wrapped(directive, symbols(&line.names)));
    }
    list
}

fn settings(syntax: &Syntax) -> Vec<Declaration> {
    let mut list = Vec::new();
    let mut add = |span: Span, text: String| list.push((span.start, text));
    syntax.uses.iter().for_each(|item| add(item.span, item.value.clone()));
    syntax.error_type.iter().for_each(|ty| add(ty.span, format!("%error {};", ty.value)));
    syntax.generics.iter().for_each(|part| add(part.span, format!("%generics<{}>;", part.value)));
    for param in &syntax.params {
        add(param.name.span, format!("%param {}: {};", name(&param.name.value), param.ty.value));
    }
    syntax.method.iter().for_each(|it| add(it.span, format!("%method {};", it.value.keyword())));
    let numbers =
        [("expect", &syntax.expect), ("expect_rr", &syntax.expect_rr), ("max_depth", &syntax.max_depth)];
    for (directive, number) in numbers {
        number.iter().for_each(|it| add(it.span, format!("%{directive} {};", it.value)));
    }
    let flags =
        [("ignore_case", syntax.ignore_case), ("input bytes", syntax.byte_input), ("repair", syntax.repair)];
    for (directive, flag) in flags {
        flag.iter().for_each(|&span| add(span, format!("%{directive};")));
    }
    list
}

/// Plain names that had little more than a space between them share a `%token`.
fn are_listed_together(a: &TokenDecl, b: &TokenDecl) -> bool {
    let is_plain = |it: &TokenDecl| it.lexing.mode.is_none() && token(it) == symbol(&it.name.value);
    let gap = b.name.span.start.saturating_sub(a.name.span.end);
    is_plain(a) && is_plain(b) && (gap as usize) < "%token ".len()
}

fn symbols(list: &[Located<TokenRef>]) -> impl Iterator<Item = String> {
    list.iter().map(|it| symbol(&it.value))
}

fn wrapped(head: &str, words: impl Iterator<Item = String>) -> String {
    /// With the space before each word, a further line is indented by four.
    const MARGIN: &str = "   ";
    let (mut text, mut column) = (head.to_owned(), head.width());
    for (index, word) in words.enumerate() {
        if index > 0 && column + word.width() + " ;".len() > WIDTH {
            text.extend(["\n", MARGIN]);
            column = MARGIN.len();
        }
        _ = write!(text, " {word}");
        column += word.width() + 1;
    }
    text + ";"
}

fn in_mode(lexing: &Lexing, text: String) -> String {
    match &lexing.mode {
        Some(mode) => format!("%mode {} {{ {text} }}", name(&mode.value)),
        None => text,
    }
}

fn token(token: &TokenDecl) -> String {
    let mut text = symbol(&token.name.value);
    token.display.iter().for_each(|display| _ = write!(text, " as {display:?}"));
    token.ty.iter().for_each(|ty| _ = write!(text, ": {}", ty.value));
    match &token.body {
        TokenBody::None => {}
        TokenBody::Matcher(it) => _ = write!(text, " = {}", matcher(&it.value)),
        TokenBody::Variant(pattern) => _ = write!(text, " = {}", pattern.value),
    }
    token.action.iter().for_each(|code| _ = write!(text, " {{{}}}", code.value));
    token.default.iter().for_each(|code| _ = write!(text, " %default {{{}}}", code.value));
    text + &lexing(&token.lexing)
}

fn matcher(matcher: &Matcher) -> String {
    match matcher {
        Matcher::Literal(text) => format!("{text:?}"),
        Matcher::Pattern(pattern) => {
            let after_quotes = pattern.split('"').skip(1);
            let needed =
                after_quotes.map(|after| after.len() - after.trim_start_matches('#').len() + 1).max();
            let hashes = "#".repeat(needed.unwrap_or(0));
            format!("r{hashes}\"{pattern}\"{hashes}")
        }
    }
}

fn lexing(lexing: &Lexing) -> String {
    let scan = lexing.scan.as_ref().map(|code| format!(" %scan {{{}}}", code.value)).unwrap_or_default();
    match &lexing.switch {
        Some(Switch::Push(mode)) => format!("{scan} %push({})", name(&mode.value)),
        Some(Switch::Pop(_)) => format!("{scan} %pop"),
        None => scan,
    }
}
