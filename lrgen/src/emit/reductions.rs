//! The function that carries out one alternative: pop its values, call its actions, push the result.

use std::ops::Range;

use super::actions;
use super::code::{Generated, comment, put_line, string};
use super::context::Context;
use crate::grammar::{AltId, Symbol, TokenValue, Value};

/// Returns whether it needs a span that ends before the alternative does.
pub fn write(context: &Context<'_>, id: AltId, name: &str, out: &mut Generated) -> bool {
    let Context { rt, grammar, .. } = context;
    let alternative = &grammar.alternatives[id];
    let mut body =
        Body { context, symbols: &alternative.symbols, statements: Vec::new(), has_inner_spans: false };
    let stack = context.stack_of(Symbol::Rule(alternative.rule));
    // A list grows where it lies.
    let (first_popped, last) = match (&context.semantics.values[id], stack) {
        (Value::Append(list, item), Some(stack)) if **list == Value::Symbol(0) => {
            (1, Some(format!("self.{stack}.top().push({});", body.evaluate(item, true))))
        }
        (value, Some(stack)) => (0, Some(format!("self.{stack}.push({});", body.evaluate(value, true)))),
        (value, None) => {
            body.evaluate(value, false);
            (0, None)
        }
    };

    put_line!(out, "\n    // {}\n    #[inline]", comment(&grammar.show(id, None)));
    put_line!(
        out,
        "    fn {name}(&mut self, handle: {rt}::Handle<'_>, params: &mut {}) -> {rt}::Reduced<{}> {{",
        context.param_tuple_type(),
        context.error_type()
    );
    for (at, &symbol) in alternative.symbols.iter().enumerate().skip(first_popped).rev() {
        if let Some(stack) = context.stack_of(symbol) {
            put_line!(out, "        let v{} = self.{stack}.pop();", at + 1);
        }
    }
    body.statements.iter().chain(&last).for_each(|statement| put_line!(out, "        {statement}"));
    put_line!(out, "        {rt}::Ok(({}, {}))\n    }}", alternative.symbols.len(), alternative.rule.0);
    body.has_inner_spans
}

struct Body<'a> {
    context: &'a Context<'a>,
    symbols: &'a [Symbol],
    /// The calls of actions, in the order of the input.
    statements: Vec<String>,
    has_inner_spans: bool,
}

impl Body<'_> {
    /// An expression for `value`, which is meaningful only if it is `wanted`.
    fn evaluate(&mut self, value: &Value, wanted: bool) -> String {
        let rt = &self.context.rt;
        match value {
            Value::Symbol(at) => self.symbol(*at),
            Value::Field(at, field) => format!("v{}.{field}", at + 1),
            Value::Span(symbols) if wanted => self.span(symbols),
            Value::Span(_) => "()".into(),
            Value::None => format!("{rt}::None"),
            Value::Some(inner) => format!("{rt}::Some({})", self.evaluate(inner, wanted)),
            Value::EmptyList => format!("{rt}::Vec::new()"),
            Value::Append(list, item) => {
                format!("{rt}::append({}, {})", self.evaluate(list, wanted), self.evaluate(item, wanted))
            }
            Value::Pick { parts, kept } => match self.kept(parts, kept, wanted).as_slice() {
                [only] => only.clone(),
                all => format!("({})", all.join(", ")),
            },
            Value::Call { action, parts, kept, symbols } => {
                let arguments = self.kept(parts, kept, true);
                let fallible = self.context.semantics.actions[*action].fallible;
                let span = if fallible || self.context.functions[*action].takes_span {
                    self.span(symbols)
                } else {
                    String::new()
                };
                let call = actions::call(self.context, *action, arguments, &span);
                let check =
                    if fallible { format!(".map_err(|error| (error, {span}))?") } else { String::new() };
                let name = if self.statements.is_empty() {
                    "value".into()
                } else {
                    format!("value{}", self.statements.len() + 1)
                };
                self.statements.push(format!("let {name} = {call}{check};"));
                name
            }
        }
    }

    fn kept(&mut self, parts: &[Value], kept: &[usize], wanted: bool) -> Vec<String> {
        let evaluate = |(at, part)| {
            let is_kept = kept.binary_search(&at).is_ok();
            let expression = self.evaluate(part, wanted && is_kept);
            is_kept.then_some(expression)
        };
        parts.iter().enumerate().filter_map(evaluate).collect()
    }

    fn symbol(&self, at: usize) -> String {
        match self.symbols[at] {
            symbol if self.context.stack_of(symbol).is_some() => format!("v{}", at + 1),
            Symbol::Token(token) if self.context.semantics.tokens[token].value == TokenValue::Constant => {
                literal_text(self.context, token)
            }
            _ => "()".into(),
        }
    }

    fn span(&mut self, symbols: &Range<usize>) -> String {
        let (from_top, omitted) = (self.symbols.len() - symbols.start, self.symbols.len() - symbols.end);
        self.has_inner_spans |= omitted > 0;
        if omitted == 0 {
            format!("handle.span({from_top})")
        } else {
            format!("handle.inner_span({from_top}, {omitted})")
        }
    }
}

/// A literal token's own text, as an expression.
pub fn literal_text(context: &Context<'_>, token: crate::grammar::TokenId) -> String {
    let text =
        string(context.grammar.tokens[token].literal.as_deref().unwrap_or_default(), context.is_bytes());
    if context.is_bytes() { format!("{text}.as_slice()") } else { text }
}
