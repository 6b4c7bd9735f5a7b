//! The module's public functions and push parsers.

use super::code::{Generated, comment, put, put_line};
use super::context::Context;
use super::names;
use crate::base::FastMap;
use crate::grammar::{Entry, Symbol};
use crate::source::{Diagnostic, Diagnostics};

pub fn check_names(context: &Context<'_>, diagnostics: &mut Diagnostics) {
    let mut seen = FastMap::default();
    for &entry in &context.grammar.entries {
        let rule = &context.grammar.rules[entry.rule];
        for name in [function_name(context, "parse", entry), parser_name(&rule.name)] {
            if let Some(first) = seen.insert(name.clone(), rule.span) {
                let error = Diagnostic::error(format!("two entry points would both be called `{name}`"));
                diagnostics.push(error.at(rule.span).at(first).help("rename one of them"));
                break;
            }
        }
    }
}

/// A name that is written as Rust types are stays as it is.
fn parser_name(rule: &str) -> String {
    let is_camel = names::is_identifier(rule) && rule.starts_with(char::is_uppercase) && !rule.contains('_');
    format!("{}Parser", if is_camel { rule.to_owned() } else { names::camel(&names::words_of(rule)) })
}

pub fn write(context: &Context<'_>, out: &mut Generated) {
    out.heading("Entry points");
    for (start, &entry) in context.grammar.entries.iter().enumerate() {
        parse_function(context, start, entry, out);
        recover_function(context, start, entry, out);
    }
    for (start, &entry) in context.grammar.entries.iter().enumerate() {
        push_parser(context, start, entry, out);
    }
    if context.parser.language.lexicon.is_some() {
        let Context { rt, token_enum, .. } = context;
        let text = context.token_type();
        put_line!(
            out,
            "\n/// The tokens of `input`, to feed to a push parser. That reports any invalid ones."
        );
        out.own_item();
        put_line!(
            out,
            "pub fn tokenize<'input>(input: {text}) -> impl {rt}::Iterator<Item = {rt}::Lexeme<{text}>> {{"
        );
        put_line!(out, "    {rt}::lexemes({rt}::Lexer::<{token_enum}>::new(input))\n}}");
    }
}

/// The type of an entry point's first argument.
pub fn input_type(context: &Context<'_>) -> String {
    let (rt, token) = (&context.rt, context.token_type());
    match context.parser.language.lexicon {
        Some(_) => token,
        None => format!("impl {rt}::IntoIterator<Item = impl {rt}::SpannedToken<{token}>>"),
    }
}

/// The runtime's source of tokens for that argument.
pub fn source(context: &Context<'_>) -> String {
    let Context { rt, token_enum, input, classify, .. } = context;
    match context.parser.language.lexicon {
        Some(_) => format!("{rt}::Lexer::<{token_enum}>::new({input})"),
        None => format!("{rt}::OwnTokens::new({input}, {classify}, {})", context.grammar.tokens.len()),
    }
}

fn function_name(context: &Context<'_>, verb: &str, entry: Entry) -> String {
    let suffix = if context.parser.language.lexicon.is_some() { "" } else { "_tokens" };
    format!("{verb}_{}{suffix}", names::snake(&names::words_of(&context.grammar.rules[entry.rule].name)))
}

fn put_result_type(context: &Context<'_>, entry: Entry, out: &mut Generated) {
    put!(out, "{}::Result<", context.rt);
    context.put_type(out, &context.semantics.rules[entry.rule].ty);
    put!(out, ", {}>", parse_error(context));
}

fn parse_error(context: &Context<'_>) -> String {
    let argument = context.semantics.error_type.as_ref().map(|ty| format!("<{}>", context.spell(ty)));
    format!("{}::ParseError{}", context.rt, argument.unwrap_or_default())
}

/// The entry point's value, once `values` holds nothing else.
fn result(context: &Context<'_>, values: &str, entry: Entry) -> String {
    context.stack_of(Symbol::Rule(entry.rule)).map_or("()".into(), |stack| format!("{values}.{stack}.pop()"))
}

fn parse_function(context: &Context<'_>, start: usize, entry: Entry, out: &mut Generated) {
    let Context { rt, values_struct, values, input, generics, .. } = context;
    let (rule, docs) =
        (comment(&context.grammar.rules[entry.rule].name), &context.semantics.rules[entry.rule].docs);
    put_line!(out, "");
    out.docs("", docs);
    put_line!(
        out,
        "{}/// Parses all of `{input}` as `{rule}`, and stops at the first error.",
        if docs.is_empty() { "" } else { "///\n" }
    );
    out.own_item();
    put!(
        out,
        "pub fn {}{}({input}: {}{}) -> ",
        function_name(context, "parse", entry),
        generics.declare(),
        input_type(context),
        context.declare_params()
    );
    put_result_type(context, entry, out);
    put_line!(out, " {{\n    let mut {values} = {values_struct}{}::new();", generics.turbofish());
    put_line!(out, "    {values}.parse({start}, {input}, {})?;", context.param_tuple());
    put_line!(out, "    {rt}::Ok({})\n}}", result(context, values, entry));
}

fn recover_function(context: &Context<'_>, start: usize, entry: Entry, out: &mut Generated) {
    let Context { rt, values_struct, tables_module, values, input, generics, .. } = context;
    let rule = comment(&context.grammar.rules[entry.rule].name);
    put_line!(
        out,
        "\n/// Parses `{input}` as `{rule}`, and goes on past errors. Gives what value it could make, and the errors."
    );
    out.own_item();
    put!(
        out,
        "pub fn {}{}({input}: {}{}) -> ({rt}::Option<",
        function_name(context, "recover", entry),
        generics.declare(),
        input_type(context),
        context.declare_params()
    );
    context.put_type(out, &context.semantics.rules[entry.rule].ty);
    put_line!(out, ">, {rt}::Vec<{}>) {{", parse_error(context));
    put_line!(out, "    let mut {values} = {values_struct}{}::new();", generics.turbofish());
    put_line!(
        out,
        "    let (has_value, errors) = {rt}::recover(&{tables_module}::Tables, &{tables_module}::RECOVERY, {start}, {}, &mut {values}, {});",
        source(context),
        context.param_tuple()
    );
    put_line!(out, "    (has_value.then(|| {}), errors)\n}}", result(context, values, entry));
}

fn push_parser(context: &Context<'_>, start: usize, entry: Entry, out: &mut Generated) {
    let Context { rt, values_struct, tables_module, token, span, classify, generics, .. } = context;
    let rule = &context.grammar.rules[entry.rule].name;
    let (name, rule) = (parser_name(rule), comment(rule));
    let (declared, applied) = (generics.declare(), generics.apply());
    let (params, tuple, error) = (context.declare_params(), context.param_tuple(), parse_error(context));
    let tables = format!("&{tables_module}::Tables");
    let (argument, lexeme) = match context.parser.language.lexicon {
        Some(_) => (format!("{token}: {rt}::Lexeme<{}>", context.token_type()), token.clone()),
        None => (
            format!("{token}: {}, {span}: {rt}::Range<usize>", context.token_type()),
            format!("{rt}::Lexeme::new({classify}(&{token}), {rt}::Some({token}), {span}.into())"),
        ),
    };

    put_line!(out, "\n/// Parses `{rule}` from tokens that it is given one at a time.");
    out.own_item();
    put_line!(
        out,
        "pub struct {name}{declared} {{\n    machine: {rt}::Machine,\n    values: {values_struct}{applied},\n}}\n"
    );
    out.own_item();
    put!(
        out,
        "const _: () = {{
    impl{declared} {name}{applied} {{
        /// A parser that has seen no token.
        pub fn new() -> Self {{
            Self {{ machine: {rt}::Machine::new({start}), values: {values_struct}::new() }}
        }}

        /// Takes the next token. One that cannot come is refused, and leaves the parser as it was.
        pub fn feed(&mut self, {argument}{params}) -> {rt}::Result<(), {error}> {{
            self.machine.feed({tables}, {lexeme}, &mut self.values, {tuple})
        }}

        /// The display names of the tokens that can come next.
        pub fn expected(&self) -> {rt}::Vec<&'static str> {{
            self.machine.expected({tables})
        }}

        /// Whether the input could end here. If not, it is unfinished rather than wrong.
        pub fn is_complete(&self) -> bool {{
            self.machine.is_complete({tables})
        }}

        /// Ends the input, and gives its value.
        pub fn finish(mut self{params}) -> "
    );
    put_result_type(context, entry, out);
    put_line!(
        out,
        " {{
            self.machine.finish({tables}, &mut self.values, {tuple})?;
            {rt}::Ok({})
        }}
    }}

    impl{declared} {rt}::Default for {name}{applied} {{
        fn default() -> Self {{
            Self::new()
        }}
    }}

    impl{declared} {rt}::Clone for {name}{applied} where for<'any> {values_struct}{applied}: {rt}::Clone {{
        fn clone(&self) -> Self {{
            Self {{ machine: self.machine.clone(), values: self.values.clone() }}
        }}
    }}

    impl{declared} {rt}::fmt::Debug for {name}{applied} {{
        fn fmt(&self, f: &mut {rt}::fmt::Formatter<'_>) -> {rt}::fmt::Result {{
            f.debug_struct(\"{name}\").field(\"expected\", &self.expected()).finish_non_exhaustive()
        }}
    }}
}};",
        result(context, "self.values", entry)
    );
}
