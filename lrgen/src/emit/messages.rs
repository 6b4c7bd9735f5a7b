//! The table that error messages are made from.

use super::code::{Generated, put_line, string};
use super::context::Context;
use super::fields::{field, rows, set};
use crate::tables::{Messages, display_name};

pub fn write(context: &Context<'_>, out: &mut Generated) {
    let Context { rt, grammar, parser, .. } = context;
    let Messages { summaries, operators, brackets, on_errors } = parser.messages;
    put_line!(out, "\n    /// What error messages are made from.");
    put_line!(out, "    static NAMES: {rt}::Names = {rt}::Names {{");
    let tokens =
        grammar.tokens.ids().map(|id| format!("{}, // {}", string(&display_name(grammar, id), false), id.0));
    field("tokens", tokens, out);
    put_line!(out, "        error_token: {:?},", grammar.error_token.map(|token| token.0));
    let summaries = summaries.iter().map(|it| {
        let (name, first, states) = (string(&it.name, false), set(rt, &it.first), set(rt, &it.states));
        format!("{rt}::Summary {{ name: {name}, first: {first}, states: {states} }},")
    });
    field("summaries", summaries, out);
    put_line!(out, "        operators: {},", set(rt, operators));
    field("brackets", rows(brackets), out);
    field("messages", parser.language.on_errors.iter().map(|it| string(&it.message, false) + ","), out);
    field("on_errors", rows(on_errors), out);
    put_line!(out, "    }};");
}
