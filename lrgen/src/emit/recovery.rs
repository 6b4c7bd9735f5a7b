//! The tables for messages and for recovery, and the values that recovery makes up.

use super::code::{Generated, comment, put, put_line, string};
use super::context::Context;
use super::{actions, reductions};
use crate::base::{BitSet, Id};
use crate::grammar::{Repair, Symbol};
use crate::tables::{Messages, Recovery, display_name};

const NUMBERS_PER_LINE: usize = 40;

/// Writes the implementation of the runtime's `Recover`.
pub fn write_values(context: &Context<'_>, out: &mut Generated) {
    let Context { rt, values_struct, generics, grammar, semantics, .. } = context;
    let params = context.param_tuple_type();
    put_line!(out, "\n// Only `recover_*` uses this.");
    out.own_item();
    put_line!(
        out,
        "impl{} {rt}::Recover<{params}> for {values_struct}{} {{",
        generics.declare(),
        generics.apply()
    );
    put_line!(
        out,
        "    fn make_up(&mut self, symbol: usize, span: {rt}::Span, params: &mut {params}) -> {rt}::Shifted<Self::Error> {{"
    );
    put_line!(out, "        match symbol {{");
    let tokens = grammar.tokens.pairs().filter(|(_, token)| token.insertable);
    let tokens = tokens.map(|(id, _)| (id.index(), Symbol::Token(id), semantics.tokens[id].default));
    let rules = grammar.rules.pairs().filter(|(_, rule)| rule.recovers);
    let rules = rules
        .map(|(id, _)| (grammar.tokens.len() + id.index(), Symbol::Rule(id), semantics.rules[id].stand_in));
    for (number, symbol, action) in tokens.chain(rules) {
        let stack = context.stack_of(symbol);
        let value = match (action, symbol) {
            (Some(action), _) => {
                let check = if semantics.actions[action].fallible { "?" } else { "" };
                actions::call(context, action, Vec::new(), "span") + check
            }
            (None, Symbol::Token(token)) if stack.is_some() => reductions::literal_text(context, token),
            _ => continue,
        };
        let taker = stack.map_or("::core::mem::drop".into(), |stack| format!("self.{stack}.push"));
        put_line!(out, "            {number} => {taker}({value}), // {}", comment(grammar.name(symbol)));
    }
    put_line!(out, "            _ => {{}}\n        }}\n        {rt}::Ok(())\n    }}\n");
    put_line!(out, "    fn truncate(&mut self, stack: usize, length: usize) {{\n        match stack {{");
    for (id, stack) in context.stacks.pairs() {
        put_line!(out, "            {} => self.{stack}.truncate(length),", id.0 + 1);
    }
    put_line!(out, "            _ => {{}}\n        }}\n    }}\n}}");
}

pub fn write_names(context: &Context<'_>, out: &mut Generated) {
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

pub fn write_table(context: &Context<'_>, out: &mut Generated) {
    let Context { rt, grammar, parser, .. } = context;
    let Recovery { insertable, stand_ins, anchors, substitutes } = parser.recovery;
    put_line!(out, "\n    /// What only `recover_*` needs.");
    put_line!(out, "    pub static RECOVERY: {rt}::Recovery = {rt}::Recovery {{");
    put_line!(out, "        repair: {},", parser.language.repair);
    field("insertable", lines(insertable, NUMBERS_PER_LINE), out);
    let symbols = grammar.tokens.ids().map(Symbol::Token).chain(grammar.rules.ids().map(Symbol::Rule));
    let stacks: Vec<u32> =
        symbols.map(|symbol| parser.storage.of(symbol).map_or(0, |stack| stack.0 + 1)).collect();
    field("stacks", lines(&stacks, NUMBERS_PER_LINE), out);
    let remedies = parser.language.on_errors.iter().map(|on_error| match &on_error.repair {
        Repair::None => format!("{rt}::Remedy::None,"),
        Repair::Delete => format!("{rt}::Remedy::Delete,"),
        Repair::Insert(tokens) => {
            format!("{rt}::Remedy::Insert(&{:?}),", Vec::from_iter(tokens.iter().map(|it| it.0)))
        }
    });
    field("remedies", remedies, out);
    let stand_ins = stand_ins.iter().map(|it| {
        let (first, terminators) = (set(rt, &it.first), set(rt, &it.terminators));
        let (rule, name) = (it.rule.0, comment(&grammar.rules[it.rule].name));
        format!("{rt}::StandIn {{ rule: {rule}, first: {first}, terminators: {terminators} }}, // {name}")
    });
    field("stand_ins", stand_ins, out);
    field("anchors", rows(anchors), out);
    let substitutes = substitutes.iter().map(|(id, tokens)| {
        let shown = comment(&grammar.show(*id, None));
        format!("{rt}::Substitute {{ alternative: {}, tokens: &{tokens:?} }}, // {shown}", id.0)
    });
    field("substitutes", substitutes, out);
    put_line!(out, "    }};");
}

/// A field that is a slice.
fn field(name: &str, lines: impl Iterator<Item = String>, out: &mut Generated) {
    put!(out, "        {name}: &[");
    let count = lines.map(|line| put!(out, "\n            {line}")).count();
    put_line!(out, "{}],", if count == 0 { "" } else { "\n        " });
}

fn rows<const WIDTH: usize>(rows: &[[u32; WIDTH]]) -> impl Iterator<Item = String> {
    lines(rows, NUMBERS_PER_LINE / (WIDTH + 1))
}

fn lines(items: &[impl std::fmt::Debug], per_line: usize) -> impl Iterator<Item = String> {
    items.chunks(per_line).map(|line| line.iter().map(|item| format!("{item:?},").replace(' ', "")).collect())
}

fn set<I: Id>(rt: &str, set: &BitSet<I>) -> String {
    let words: Vec<String> = crate::tables::words(set).iter().map(|word| format!("{word:#x}")).collect();
    format!("{rt}::Set(&[{}])", words.join(", "))
}
