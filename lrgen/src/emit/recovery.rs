//! The table for recovery, and the values that recovery makes up.

use super::code::{Generated, comment, put_line};
use super::context::Context;
use super::fields::{field, numbers, rows, set};
use super::{actions, reductions};
use crate::base::Id;
use crate::grammar::{Repair, Symbol};
use crate::tables::Recovery;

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
        let taker = context.taker_of(symbol);
        put_line!(out, "            {number} => {taker}({value}), // {}", comment(grammar.name(symbol)));
    }
    put_line!(out, "            _ => {{}}\n        }}\n        {rt}::Ok(())\n    }}\n");
    put_line!(out, "    fn truncate(&mut self, stack: usize, length: usize) {{\n        match stack {{");
    for (id, stack) in context.stacks.pairs() {
        put_line!(out, "            {} => self.{stack}.truncate(length),", id.0 + 1);
    }
    put_line!(out, "            _ => {{}}\n        }}\n    }}\n}}");
}

pub fn write_table(context: &Context<'_>, out: &mut Generated) {
    let Context { rt, grammar, parser, .. } = context;
    let Recovery { insertable, stand_ins, anchors, dots, substitutes } = parser.recovery;
    put_line!(out, "\n    /// What only `recover_*` needs.");
    put_line!(out, "    pub static RECOVERY: {rt}::Recovery = {rt}::Recovery {{");
    put_line!(out, "        repair: {},", parser.language.repair);
    field("insertable", numbers(insertable), out);
    let symbols = grammar.tokens.ids().map(Symbol::Token).chain(grammar.rules.ids().map(Symbol::Rule));
    let stacks: Vec<u32> =
        symbols.map(|symbol| parser.storage.of(symbol).map_or(0, |stack| stack.0 + 1)).collect();
    field("stacks", numbers(&stacks), out);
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
    field("dots", numbers(dots), out);
    let substitutes = substitutes.iter().map(|(id, tokens)| {
        let shown = comment(&grammar.show(*id, None));
        format!("{rt}::Substitute {{ alternative: {}, tokens: &{tokens:?} }}, // {shown}", id.0)
    });
    field("substitutes", substitutes, out);
    put_line!(out, "    }};");
}
