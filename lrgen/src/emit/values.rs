//! The struct that holds the stacks of values.

use super::code::{Generated, put, put_line};
use super::context::Context;
use super::reductions::{self, Reduction};
use super::{dispatch, entries};

/// More reductions than this stay out of the driver's loop. The optimiser's time grows much faster
/// than the size of one function, and would be many minutes for PostgreSQL.
const MAX_INLINED: usize = 160;

/// Returns whether any reduction needs a span that ends before its alternative does.
pub fn write(context: &Context<'_>, out: &mut Generated) -> bool {
    let Context { rt, values_struct, tables_module, input, generics, .. } = context;
    let (declared, applied, error) = (generics.declare(), generics.apply(), context.error_type());
    let reductions = reductions::plan(context);
    let is_inlined = reductions.len() <= MAX_INLINED;

    out.heading("Values");
    declare_stacks(context, out);
    dispatch::write(context, &reductions, is_inlined, out);

    put_line!(out, "// Each reduction gives its number of symbols and its entry in the GOTO table.");
    out.own_item();
    put_line!(out, "impl{declared} {values_struct}{applied} {{\n    fn new() -> Self {{");
    construct(context, |_| format!("{rt}::Default::default()"), out);
    put_line!(
        out,
        "    }}\n\n    fn parse(&mut self, start: usize, {input}: {}, params: {}) -> {rt}::Result<(), {rt}::ParseError<{error}>> {{",
        entries::input_type(context),
        context.param_tuple_type()
    );
    put_line!(
        out,
        "        {rt}::parse(&{tables_module}::Tables, start, {}, self, params)\n    }}",
        entries::source(context)
    );
    reductions.iter().for_each(|reduction| reduction.write(context, is_inlined, out));
    put_line!(out, "}}");
    reductions.iter().any(Reduction::has_inner_spans)
}

fn declare_stacks(context: &Context<'_>, out: &mut Generated) {
    let Context { rt, values_struct, generics, .. } = context;
    let (declared, applied, stacks) = (generics.declare(), generics.apply(), &context.parser.storage.stacks);
    put_line!(out, "\n/// The values of the symbols on the parser's stack, with a stack for each type.");
    out.own_item();
    put_line!(out, "struct {values_struct}{declared} {{");
    for (stack, ty) in stacks.pairs() {
        put!(out, "    {}: {rt}::ValueStack<", context.stacks[stack]);
        context.put_type(out, ty);
        put_line!(out, ", {}>,", stack.0);
    }
    put_line!(out, "    marker: {rt}::PhantomData<{}>,\n}}\n", generics.marker());

    put_line!(
        out,
        "// `for<'any>` makes this hold where every value can be cloned, and be no error elsewhere."
    );
    out.own_item();
    put_line!(out, "impl{declared} {rt}::Clone for {values_struct}{applied}\nwhere");
    for (stack, ty) in stacks.pairs() {
        put_line!(out, "    for<'any> {rt}::ValueStack<{}, {}>: {rt}::Clone,", context.spell(ty), stack.0);
    }
    put_line!(out, "{{\n    fn clone(&self) -> Self {{");
    construct(context, |stack| format!("self.{stack}.clone()"), out);
    put_line!(out, "    }}\n}}");
}

fn construct(context: &Context<'_>, value: impl Fn(&str) -> String, out: &mut Generated) {
    put_line!(out, "        Self {{");
    context.stacks.iter().for_each(|stack| put_line!(out, "            {stack}: {},", value(stack)));
    put_line!(out, "            marker: {}::PhantomData,\n        }}", context.rt);
}
