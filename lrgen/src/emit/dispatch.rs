//! The implementation of the runtime's `Actions`, which leads from the number of a token or an
//! alternative to its code.

use super::code::{Generated, comment, put, put_line};
use super::context::Context;
use super::reductions::{Reduction, arm};
use super::{actions, own_tokens};
use crate::grammar::{AltId, Symbol, TokenId, TokenValue};

pub fn write(context: &Context<'_>, reductions: &[Reduction], is_inlined: bool, out: &mut Generated) {
    let Context { rt, values_struct, generics, .. } = context;
    let (declared, applied, params) = (generics.declare(), generics.apply(), context.param_tuple_type());
    put_line!(out, "");
    out.own_item();
    put_line!(out, "impl{declared} {rt}::Actions<{params}> for {values_struct}{applied} {{");
    match context.parser.language.lexicon {
        Some(_) => put_line!(out, "    type Token = {};", context.token_type()),
        None => put_line!(out, "    type Token = {rt}::Option<{}>;", context.token_type()),
    }
    put_line!(out, "    type Error = {};", context.error_type());
    shift(context, out);
    reduce(context, reductions, is_inlined, out);
    reduce_with(context, reductions, is_inlined, out);
    put_line!(out, "}}\n");
}

fn shift(context: &Context<'_>, out: &mut Generated) {
    let (rt, params) = (&context.rt, context.param_tuple_type());
    put_line!(out, "\n    #[inline(always)]");
    put_line!(
        out,
        "    fn shift(&mut self, kind: usize, token: Self::Token, span: {rt}::Span, params: &mut {params}) -> {rt}::Shifted<Self::Error> {{"
    );
    own_tokens::import_token_type(context, "        ", out);
    put_line!(out, "        match kind {{");
    for (id, token) in context.semantics.tokens.pairs() {
        let symbol = Symbol::Token(id);
        if context.stack_of(symbol).is_some() || matches!(token.value, TokenValue::Action(_)) {
            put_line!(out, "            // {}", comment(context.grammar.name(symbol)));
            put!(out, "            {} => {}(", id.0, context.taker_of(symbol));
            put_token_value(context, id, "?", "            ", out);
            put_line!(out, "),");
        }
    }
    put_line!(out, "            _ => {{}}\n        }}\n        {rt}::Ok(())\n    }}");
}

fn reduce(context: &Context<'_>, reductions: &[Reduction], is_inlined: bool, out: &mut Generated) {
    let Context { rt, tables_module, .. } = context;
    open_reduction(context, "reduce(&mut self", is_inlined, out);
    put_line!(out, "        match alternative {{");
    for reduction in reductions {
        let (pattern, name) = (any_of(&reduction.alternatives), &reduction.name);
        put!(out, "            {pattern} => ");
        match reduction.argument().map(|stack| &context.stacks[stack]) {
            Some(stack) => {
                put_line!(out, "{{\n                let last = self.{stack}.pop();");
                close_with_last(name, out);
            }
            None => put_line!(out, "self.{name}(alternative, handle, params),"),
        }
    }
    put_line!(out, "            // The others leave the values as they are.");
    put_line!(out, "            _ => {rt}::Ok(handle.reduce(&{tables_module}::Tables, alternative)),");
    put_line!(out, "        }}\n    }}");
}

/// The way from a shift straight into the reductions that take their last token's value.
fn reduce_with(context: &Context<'_>, reductions: &[Reduction], is_inlined: bool, out: &mut Generated) {
    let rt = &context.rt;
    let (mut takers, mut alternatives) = (Vec::new(), Vec::new());
    for reduction in reductions.iter().filter(|it| it.argument().is_some()) {
        takers.push(reduction);
        alternatives.extend_from_slice(&reduction.alternatives);
    }
    if takers.is_empty() {
        return;
    }
    put_line!(out, "\n    #[inline(always)]\n    fn takes_token(&self, alternative: usize) -> bool {{");
    put_line!(out, "        ::core::matches!(alternative, {})\n    }}", any_of(&alternatives));
    let start = format!("reduce_with(&mut self, token: Self::Token, span: {rt}::Span");
    open_reduction(context, &start, is_inlined, out);
    own_tokens::import_token_type(context, "        ", out);
    put_line!(out, "        match alternative {{");
    for Reduction { name, alternatives, .. } in takers {
        put!(out, "            {} => {{\n                let last = ", any_of(alternatives));
        put_last_value(context, alternatives, out);
        put_line!(out, ";");
        close_with_last(name, out);
    }
    put_line!(out, "            _ => {rt}::mismatch(),\n        }}\n    }}");
}

/// `start` is the method's name and its first arguments.
fn open_reduction(context: &Context<'_>, start: &str, is_inlined: bool, out: &mut Generated) {
    let (rt, params) = (&context.rt, context.param_tuple_type());
    put_line!(out, "\n    #[inline({})]", if is_inlined { "always" } else { "never" });
    put_line!(
        out,
        "    fn {start}, alternative: usize, handle: {rt}::Handle<'_>, params: &mut {params}) -> {rt}::Reduced<Self::Error> {{"
    );
}

fn close_with_last(reduction: &str, out: &mut Generated) {
    put_line!(out, "                self.{reduction}(last, alternative, handle, params)\n            }}");
}

/// The value of the token that ends whichever of `alternatives` is being reduced.
fn put_last_value(context: &Context<'_>, alternatives: &[AltId], out: &mut Generated) {
    const CHECK: &str = ".map_err(|error| (error, span))?";
    let last = |id: AltId| match context.grammar.alternatives[id].symbols.last() {
        Some(&Symbol::Token(token)) => token,
        _ => unreachable!("only a token's value is passed as an argument"),
    };
    let is_text = |token: TokenId| context.semantics.tokens[token].value == TokenValue::Text;
    let first = last(alternatives[0]);
    if alternatives.iter().all(|&id| last(id) == first || is_text(last(id)) && is_text(first)) {
        return put_token_value(context, first, CHECK, "                ", out);
    }
    put_line!(out, "match alternative {{");
    let indent = "                    ";
    for &id in alternatives {
        put!(out, "{indent}{} => ", arm(id, alternatives));
        put_token_value(context, last(id), CHECK, indent, out);
        put_line!(out, ",");
    }
    put!(out, "                }}");
}

/// An expression in `token` and `span`. `check` follows an action that can fail.
fn put_token_value(context: &Context<'_>, id: TokenId, check: &str, indent: &str, out: &mut Generated) {
    match context.semantics.tokens[id].value {
        TokenValue::Action(action) => {
            let check = if context.semantics.actions[action].fallible { check } else { "" };
            put!(out, "{}{check}", actions::call(context, action, Vec::new(), "span"));
        }
        TokenValue::Carried => own_tokens::put_extraction(context, id, indent, out),
        _ => put!(out, "token"),
    }
}

/// A pattern for these alternatives' numbers.
fn any_of(alternatives: &[AltId]) -> String {
    let mut pattern = String::new();
    for id in alternatives {
        pattern += &format!("{}{}", if pattern.is_empty() { "" } else { " | " }, id.0);
    }
    pattern
}
