//! The functions that carry out alternatives: pop their values, call their actions, push the result.
//!
//! Alternatives that differ only in which action they call, such as a rule's binary operators,
//! share a function. That is less to compile, and the optimiser can often choose between the
//! actions without a jump, which the processor would mispredict.

use std::ops::Range;

use super::actions;
use super::code::{Generated, comment, put, put_line, string};
use super::context::Context;
use super::names::Scope;
use crate::base::{FastMap, IdVec};
use crate::grammar::{AltId, RuleId, Symbol, TokenId, TokenValue, Value};
use crate::tables::{self, StackId};

/// Keeps a function's frame small in a debug build.
const MAX_SHARING: usize = 24;

pub struct Reduction {
    pub name: String,
    pub alternatives: Vec<AltId>,
    plan: Plan,
    /// For each alternative, what each step of the plan calls.
    callees: Vec<Vec<String>>,
}

/// An alternative, with the names of its actions.
type Member = (AltId, Vec<String>);

/// A reduction, but for the names of its actions.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Plan {
    rule: RuleId,
    length: usize,
    /// A last token that is reduced as soon as it is shifted has its value passed, not popped.
    argument: Option<StackId>,
    pops: Vec<String>,
    /// In the order of the input.
    steps: Vec<Step>,
    push: Option<String>,
    has_inner_spans: bool,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Step {
    variable: String,
    ty: String,
    /// With their brackets; empty for a literal's text.
    arguments: String,
    check: String,
}

/// One for each group of alternatives that do something to the values.
pub fn plan(context: &Context<'_>) -> Vec<Reduction> {
    let grammar = context.grammar;
    let mut follows_shift: IdVec<AltId, bool> = vec![false; grammar.alternatives.len()].into();
    for &(_, step) in context.parser.tuned.states.iter().flat_map(|state| &state.actions) {
        if let tables::Step::EnterAndReduce(id) = step {
            follows_shift[id] = true;
        }
    }
    let (mut groups, mut places) = (Vec::<(Plan, Vec<Member>)>::new(), FastMap::default());
    for (id, alternative) in grammar.alternatives.pairs() {
        if !context.parser.storage.silent[id]
            && grammar.rules[alternative.rule].reachable
            && !grammar.is_start(id)
        {
            let Planner { plan, callees, .. } = Planner::run(context, id, follows_shift[id]);
            let place = *places.entry(plan).or_insert_with_key(|plan| {
                groups.push((plan.clone(), Vec::new()));
                groups.len() - 1
            });
            groups[place].1.push((id, callees));
        }
    }
    let mut scope = Scope::default();
    let mut reductions = Vec::new();
    for (plan, members) in &groups {
        for members in members.chunks(MAX_SHARING) {
            let (alternatives, callees): (Vec<_>, _) = members.iter().cloned().unzip();
            let symbols: Vec<&str> =
                grammar.alternatives[alternatives[0]].symbols.iter().map(|&it| grammar.name(it)).collect();
            let prefix = if alternatives.len() == 1 { "reduce" } else { "reduce_like" };
            let name = scope.claim_function(prefix, &grammar.rules[plan.rule].name, &symbols);
            reductions.push(Reduction { name, alternatives, plan: plan.clone(), callees });
        }
    }
    reductions
}

impl Reduction {
    /// Whether it needs a span that ends before the alternative does.
    pub fn has_inner_spans(&self) -> bool {
        self.plan.has_inner_spans
    }

    /// The stack that would hold the value of its last token, if it takes that as an argument.
    pub fn argument(&self) -> Option<StackId> {
        self.plan.argument
    }

    pub fn write(&self, context: &Context<'_>, is_inlined: bool, out: &mut Generated) {
        let (rt, name, plan) = (&context.rt, &self.name, &self.plan);
        put_line!(out, "");
        for &id in &self.alternatives {
            put_line!(out, "    // {}: {}", id.0, comment(&context.grammar.show(id, None)));
        }
        let (params, error) = (context.param_tuple_type(), context.error_type());
        put_line!(out, "    #[inline{}]", if is_inlined { "" } else { "(never)" });
        put!(out, "    fn {name}(&mut self, ");
        if let Some(stack) = plan.argument {
            put!(out, "v{}: ", plan.length);
            context.put_type(out, &context.parser.storage.stacks[stack]);
            put!(out, ", ");
        }
        put_line!(
            out,
            "alternative: usize, handle: {rt}::Handle<'_>, params: &mut {params}) -> {rt}::Reduced<{error}> {{"
        );
        plan.pops.iter().for_each(|pop| put_line!(out, "        {pop}"));
        for (at, Step { variable, arguments, check, .. }) in plan.steps.iter().enumerate() {
            if self.callees.iter().all(|callees| callees[at] == self.callees[0][at]) {
                put_line!(out, "        let {variable} = {}{arguments}{check};", self.callees[0][at]);
                continue;
            }
            put_line!(out, "        let {variable} = match alternative {{");
            for (id, callees) in self.alternatives.iter().zip(&self.callees) {
                let pattern = arm(*id, &self.alternatives);
                put_line!(out, "            {pattern} => {}{arguments},", callees[at]);
            }
            put_line!(out, "        }}{check};");
        }
        plan.push.iter().for_each(|push| put_line!(out, "        {push}"));
        let (length, rule) = (plan.length, plan.rule);
        match context.parser.packed.only_gotos[rule] {
            Some(code) => put_line!(out, "        {rt}::Ok(({length}, {code}))\n    }}"),
            None => put_line!(
                out,
                "        {rt}::Ok(({length}, {}::goto(handle.below({length}), {})))\n    }}",
                context.tables_module,
                rule.0
            ),
        }
    }
}

/// The pattern for `id` in a `match` that only `alternatives` reach.
pub fn arm(id: AltId, alternatives: &[AltId]) -> String {
    if Some(&id) == alternatives.last() { "_".into() } else { id.0.to_string() }
}

struct Planner<'a> {
    context: &'a Context<'a>,
    symbols: &'a [Symbol],
    plan: Plan,
    callees: Vec<String>,
}

impl<'a> Planner<'a> {
    fn run(context: &'a Context<'a>, id: AltId, follows_shift: bool) -> Self {
        let alternative = &context.grammar.alternatives[id];
        let (rule, symbols) = (alternative.rule, &alternative.symbols);
        let last_token = symbols.last().filter(|last| follows_shift && matches!(last, Symbol::Token(_)));
        let argument = last_token.and_then(|&token| context.parser.storage.of(token));
        let plan = Plan {
            rule,
            length: symbols.len(),
            argument,
            pops: Vec::new(),
            steps: Vec::new(),
            push: None,
            has_inner_spans: false,
        };
        let mut planner = Self { context, symbols, plan, callees: Vec::new() };
        let mut left_in_place = 0;
        planner.plan.push = match (&context.semantics.values[id], context.stack_of(Symbol::Rule(rule))) {
            (Value::Append(list, item), Some(stack)) if **list == Value::Symbol(0) => {
                left_in_place = 1;
                Some(format!("self.{stack}.top().push({});", planner.evaluate(item, true)))
            }
            (value, Some(stack)) => Some(format!("self.{stack}.push({});", planner.evaluate(value, true))),
            (value, None) => {
                planner.evaluate(value, false);
                None
            }
        };
        let pop = |(at, &symbol): (usize, &Symbol)| {
            Some(format!("let v{} = self.{}.pop();", at + 1, context.stack_of(symbol)?))
        };
        let stacked = &symbols[..symbols.len() - usize::from(argument.is_some())];
        planner.plan.pops = stacked.iter().enumerate().skip(left_in_place).rev().filter_map(pop).collect();
        planner
    }

    /// An expression for `value`, which is meaningful only if it is `wanted`.
    fn evaluate(&mut self, value: &Value, wanted: bool) -> String {
        let rt = &self.context.rt;
        match value {
            Value::Symbol(_) | Value::Span(_) if !wanted => "()".into(),
            Value::Symbol(at) => self.symbol(*at),
            Value::Span(symbols) => self.span(symbols),
            Value::Field(at, field) => format!("v{}.{field}", at + 1),
            Value::None => format!("{rt}::None"),
            Value::Some(inner) => format!("{rt}::Some({})", self.evaluate(inner, wanted)),
            Value::EmptyList => format!("{rt}::Vec::new()"),
            Value::Append(list, item) if **list == Value::EmptyList => {
                format!("{rt}::list_of({})", self.evaluate(item, wanted))
            }
            Value::Append(list, item) => {
                format!("{rt}::append({}, {})", self.evaluate(list, wanted), self.evaluate(item, wanted))
            }
            Value::Pick { parts, kept } => match self.kept(parts, kept, wanted).as_slice() {
                [only] => only.clone(),
                all => format!("({})", all.join(", ")),
            },
            Value::Call { action, parts, kept, symbols } => {
                let arguments = self.kept(parts, kept, true);
                let written = &self.context.semantics.actions[*action];
                let needs_span = written.fallible || self.context.functions[*action].takes_span;
                let span = if needs_span { self.span(symbols) } else { String::new() };
                let call = actions::call(self.context, *action, arguments, &span);
                let (callee, arguments) = call.split_at(call.find('(').expect("a call has arguments"));
                let check = if written.fallible {
                    format!(".map_err(|error| (error, {span}))?")
                } else {
                    String::new()
                };
                self.step(callee.into(), written.result.spell(""), arguments.into(), check)
            }
        }
    }

    /// Returns the step's variable.
    fn step(&mut self, callee: String, ty: String, arguments: String, check: String) -> String {
        let variable = match self.plan.steps.len() {
            0 => "value".into(),
            earlier => format!("value{}", earlier + 1),
        };
        self.plan.steps.push(Step { variable: variable.clone(), ty, arguments, check });
        self.callees.push(callee);
        variable
    }

    fn kept(&mut self, parts: &[Value], kept: &[usize], wanted: bool) -> Vec<String> {
        let evaluate = |(at, part)| {
            let is_kept = kept.binary_search(&at).is_ok();
            let expression = self.evaluate(part, wanted && is_kept);
            is_kept.then_some(expression)
        };
        parts.iter().enumerate().filter_map(evaluate).collect()
    }

    fn symbol(&mut self, at: usize) -> String {
        match self.symbols[at] {
            symbol if self.context.stack_of(symbol).is_some() => format!("v{}", at + 1),
            Symbol::Token(token) if self.context.semantics.tokens[token].value == TokenValue::Constant => {
                let ty = self.context.semantics.text_type.spell("");
                self.step(literal_text(self.context, token), ty, String::new(), String::new())
            }
            _ => "()".into(),
        }
    }

    fn span(&mut self, symbols: &Range<usize>) -> String {
        let (from_top, omitted) = (self.symbols.len() - symbols.start, self.symbols.len() - symbols.end);
        self.plan.has_inner_spans |= omitted > 0;
        if omitted == 0 {
            format!("handle.span({from_top})")
        } else {
            format!("handle.inner_span({from_top}, {omitted})")
        }
    }
}

/// A literal token's own text, as an expression.
pub fn literal_text(context: &Context<'_>, token: TokenId) -> String {
    let text =
        string(context.grammar.tokens[token].literal.as_deref().unwrap_or_default(), context.is_bytes());
    if context.is_bytes() { format!("{text}.as_slice()") } else { text }
}
