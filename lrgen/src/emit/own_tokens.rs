//! Tokens from the user's own lexer: the plain `Token` enum, or the patterns of `%tokens`.

use super::code::{Generated, comment, place, put, put_line, string};
use super::context::Context;
use crate::base::sort_by_number;
use crate::grammar::TokenId;
use crate::source::{Diagnostic, Diagnostics, Span};
use crate::syntax::ast::Code;
use crate::syntax::{Kind, Word, rust, words};

/// The tokens that input can contain.
fn input_tokens<'a>(context: &'a Context<'_>) -> impl Iterator<Item = TokenId> + 'a {
    context.grammar.tokens.ids().skip(1).filter(|&token| Some(token) != context.grammar.error_token)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    /// Where the token's value is: a variable or, in a pattern with none, a `_`.
    Value,
    /// The `@` after a variable.
    At,
    /// A constant or variant with no path before it.
    BareName,
    /// A `|` outside all brackets.
    Or,
    Other,
}

fn pattern_parts(pattern: &str) -> Vec<(Word, Part)> {
    let mut words = words(pattern);
    words.retain(|word| !matches!(word.kind, Kind::Comment | Kind::Doc));
    let text = |at: usize| words.get(at).map_or("", |word| word.text(pattern));
    let mut depth = 0;
    let mut part = |at: usize| {
        let in_path = at > 1 && text(at - 1) == ":" && text(at - 2) == ":";
        let is_alone =
            words[at].kind == Kind::Name && !in_path && !matches!(text(at + 1), ":" | "(" | "{" | "!");
        depth +=
            i32::from(matches!(text(at), "(" | "[" | "{")) - i32::from(matches!(text(at), ")" | "]" | "}"));
        match text(at) {
            "@" => Part::At,
            "|" if depth == 0 => Part::Or,
            "_" | "true" | "false" | "None" => Part::Other,
            name if is_alone && name.starts_with(char::is_uppercase) => Part::BareName,
            _ if is_alone => Part::Value,
            _ => Part::Other,
        }
    };
    let mut parts: Vec<(Word, Part)> = (0..words.len()).map(|at| (words[at], part(at))).collect();
    if parts.iter().all(|&(_, part)| part != Part::Value) {
        parts.iter_mut().filter(|(word, _)| word.text(pattern) == "_").for_each(|it| it.1 = Part::Value);
    }
    parts
}

pub fn check_patterns(context: &Context<'_>, diagnostics: &mut Diagnostics) {
    for (id, token) in context.semantics.tokens.pairs() {
        let Some(Code { value: pattern, span }) = &token.variant else { continue };
        let (parts, name) = (pattern_parts(pattern), &context.grammar.tokens[id].name);
        let variable = parts.iter().find(|(word, part)| *part == Part::Value && word.text(pattern) != "_");
        if let Some((word, _)) = variable.filter(|_| !token.is_carried() || parts.len() == 1) {
            let place =
                Span::new(span.file, span.start as usize + word.start, span.start as usize + word.end);
            let error = Diagnostic::error("this variable would match anything").at(place);
            diagnostics.push(
                error.help("write a path such as `Token::Plus`, or `_` for a field that does not matter"),
            );
        } else if token.is_carried() && parts.iter().all(|&(_, part)| part != Part::Value) {
            let error =
                Diagnostic::error(format!("`{name}` has a type, but its pattern has no `_` for the value"));
            diagnostics.push(error.at(*span));
        }
    }
}

pub fn write(context: &Context<'_>, out: &mut Generated) {
    out.heading("Tokens");
    if context.semantics.token_type.is_none() {
        plain_enum(context, out);
    }
    let ty = context.token_type();
    let generics = super::generics::Generics::new(&context.semantics.generics).mentioned(&rust::names(&ty));
    put_line!(out, "\n/// The token's column in the ACTION table.");
    out.own_item();
    put_line!(out, "#[inline]\nfn {}{}(token: &{ty}) -> usize {{", context.classify, generics.declare());
    import_token_type(context, "    ", out);
    put_line!(out, "    match *token {{");
    // Patterns may overlap, and the first written wins.
    let mut tokens: Vec<TokenId> = input_tokens(context).collect();
    sort_by_number(&mut tokens, |&token| {
        context.semantics.tokens[token].variant.as_ref().map_or(0, |it| it.span.rank() + 1)
    });
    for token in tokens {
        put!(out, "        ");
        put_pattern(context, token, false, out);
        let place = context.semantics.tokens[token]
            .variant
            .as_ref()
            .map(|it| format!(" // {}", place(context.sources, it.span)));
        put_line!(out, " => {},{}", token.0, place.unwrap_or_default());
    }
    put_line!(out, "        _ => {},\n    }}\n}}", context.grammar.tokens.len());
}

fn plain_enum(context: &Context<'_>, out: &mut Generated) {
    let any_carried = context.semantics.tokens.iter().any(|token| token.is_carried());
    put_line!(out, "\n/// The tokens, for your lexer to make.");
    out.own_item();
    put_line!(out, "#[derive(Clone, Debug, PartialEq{})]", if any_carried { "" } else { ", Eq, Hash, Copy" });
    put_line!(out, "pub enum {}{} {{", context.token_enum, context.token_generics().declare());
    for id in input_tokens(context) {
        let token = &context.semantics.tokens[id];
        if token.docs.is_empty() {
            put_line!(out, "    /// `` {} ``", comment(&context.grammar.tokens[id].name));
        }
        out.docs("    ", &token.docs);
        put!(out, "    {}", context.variants[id]);
        if token.is_carried() {
            put!(out, "(");
            context.put_type(out, &token.ty);
            put!(out, ")");
        }
        put_line!(out, ",");
    }
    put_line!(out, "}}");
}

/// After `%tokens crate::Token`, patterns may say `Token::Plus` without a `use`.
pub fn import_token_type(context: &Context<'_>, indent: &str, out: &mut Generated) {
    let Some(ty) = context.semantics.token_type.as_ref().map(|ty| ty.spell("")) else { return };
    let path = ty.split('<').next().unwrap_or_default().trim();
    if path.contains("::")
        && path.split("::").all(|it| matches!(words(it)[..], [Word { kind: Kind::Name, .. }]))
    {
        put_line!(out, "{indent}use {path};");
    }
}

/// With `bind`, the places of the value become variables. Returns the value in terms of them.
fn put_pattern(context: &Context<'_>, token: TokenId, bind: bool, out: &mut Generated) -> String {
    let semantics = &context.semantics.tokens[token];
    let Some(Code { value: pattern, span }) = &semantics.variant else {
        let field = if !semantics.is_carried() {
            ""
        } else if bind {
            "(value)"
        } else {
            "(_)"
        };
        put!(out, "{}::{}{field}", context.token_enum, context.variants[token]);
        return "value".into();
    };
    let (parts, start) = (pattern_parts(pattern), span.start as usize);
    let (mut variables, mut end) = (Vec::new(), 0);
    for (at, &(word, part)) in parts.iter().enumerate() {
        put!(out, "{}", if word.start > std::mem::replace(&mut end, word.end) { " " } else { "" });
        let is_tested = parts.get(at + 1).is_some_and(|&(_, next)| next == Part::At);
        match part {
            Part::Value if bind => {
                variables.push(format!("value{}", variables.len() + 1));
                put!(out, "{}", variables[variables.len() - 1]);
            }
            Part::Value => put!(out, "{}", if is_tested { "" } else { "_" }),
            Part::At if !bind => {}
            _ => {
                if part == Part::Or {
                    variables.clear();
                }
                // A bare name that is not in scope would match every token. A path is an error instead.
                put!(out, "{}", if part == Part::BareName { "self::" } else { "" });
                out.copy(
                    word.text(pattern),
                    Some(Span::new(span.file, start + word.start, start + word.end)),
                );
            }
        }
    }
    if let [only] = &variables[..] { only.clone() } else { format!("({})", variables.join(", ")) }
}

/// Writes the expression that takes the value out of `token`, which is `id` or a soft keyword.
pub fn put_extraction(context: &Context<'_>, id: TokenId, indent: &str, out: &mut Generated) {
    let rt = &context.rt;
    put!(out, "match token {{\n{indent}    {rt}::Some(");
    let value = put_pattern(context, id, true, out);
    put_line!(out, ") => {value}, // {}", place(context.sources, context.grammar.tokens[id].span));
    for (keyword, token) in context.grammar.tokens.pairs().filter(|(_, token)| token.fallback == Some(id)) {
        put!(out, "{indent}    {rt}::Some(");
        put_pattern(context, keyword, false, out);
        put_line!(
            out,
            ") => {rt}::From::from({}),",
            string(token.literal.as_deref().unwrap_or_default(), false)
        );
    }
    put!(out, "{indent}    _ => {rt}::mismatch(),\n{indent}}}");
}
