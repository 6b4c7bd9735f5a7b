//! One small function for each piece of the user's code.

use super::code::{Generated, comment, place, put, put_line};
use super::context::Context;
use super::generics::Generics;
use super::names::{self, Scope};
use crate::base::IdVec;
use crate::grammar::{ActionId, Lexeme, Role, Semantics, Type, UserAction};
use crate::syntax::ast::Param;
use crate::syntax::{Kind, rust};

/// Only lints about names and signatures, which the user does not write.
const SIGNATURE_LINTS: &str =
    "dead_code, non_snake_case, unused_qualifications, clippy::boxed_local, clippy::doc_markdown,
    clippy::elidable_lifetime_names, clippy::extra_unused_lifetimes, clippy::fn_params_excessive_bools,
    clippy::many_single_char_names, clippy::missing_const_for_fn, clippy::needless_lifetimes,
    clippy::needless_pass_by_ref_mut, clippy::needless_pass_by_value, clippy::new_ret_no_self,
    clippy::option_option, clippy::ptr_arg, clippy::result_large_err, clippy::semicolon_if_nothing_returned,
    clippy::similar_names, clippy::too_many_arguments, clippy::trivially_copy_pass_by_ref,
    clippy::type_complexity, clippy::unnecessary_wraps, clippy::vec_box, clippy::wrong_self_convention";

/// An action's function takes its bindings, and then only what else its code mentions.
pub struct Function {
    name: String,
    generics: Generics,
    takes_text: bool,
    pub takes_span: bool,
    params: Vec<usize>,
}

pub fn functions(semantics: &Semantics, generics: &Generics) -> IdVec<ActionId, Function> {
    let mut scope = Scope::default();
    let function = |action: &UserAction| {
        let name = match &action.role {
            Role::Alternative(symbols) => scope.claim_function(
                "",
                &action.owner,
                &symbols.iter().map(String::as_str).collect::<Vec<_>>(),
            ),
            Role::Token => scope.claim_function("read", &action.owner, &[]),
            Role::Default => scope.claim_function("default", &action.owner, &[]),
            Role::StandIn => scope.claim_function("stand_in_for", &action.owner, &[]),
        };
        let mentioned = action.code.as_ref().map_or(Vec::new(), |code| rust::names(&code.value));
        let wants = |name: &str| {
            mentioned.contains(&name) && action.bindings.iter().all(|(it, _)| it.name.value != name)
        };
        let implicit =
            |name: &str| wants(name) && semantics.params.iter().all(|param| param.name.value != name);
        let params: Vec<usize> =
            (0..semantics.params.len()).filter(|&at| wants(&semantics.params[at].name.value)).collect();
        let takes_text = action.role == Role::Token && implicit("text");
        let types = (action.bindings.iter().map(|(_, ty)| ty).chain([&action.result]))
            .chain(semantics.error_type.iter().filter(|_| action.fallible))
            .chain(takes_text.then_some(&semantics.text_type));
        let types: Vec<String> = types
            .map(|ty| ty.spell(""))
            .chain(params.iter().map(|&at| param_type(&semantics.params[at])))
            .collect();
        let names: Vec<&str> =
            types.iter().flat_map(|ty| rust::names(ty)).chain(mentioned.iter().copied()).collect();
        Function {
            name,
            generics: generics.mentioned(&names),
            takes_text,
            takes_span: implicit("span"),
            params,
        }
    };
    semantics.actions.iter().map(function).collect()
}

/// A `&'a mut T` can only be lent for a shorter time.
pub fn param_type(param: &Param) -> String {
    let ty = Type::verbatim(&param.ty).spell("");
    match rust::split(&ty)[..] {
        [(_, "&"), (Kind::Lifetime, lifetime), (_, "mut"), ..] => ty.replacen(&format!("{lifetime} "), "", 1),
        _ => ty,
    }
}

/// A call of the action's function, where `token` is the text and `params` the tuple of `%param`s.
pub fn call(context: &Context<'_>, action: ActionId, mut arguments: Vec<String>, span: &str) -> String {
    let function = &context.functions[action];
    arguments.extend(function.takes_text.then(|| "token".to_owned()));
    arguments.extend(function.takes_span.then(|| span.to_owned()));
    arguments.extend(function.params.iter().map(|&at| {
        match context.semantics.params[at].ty.value.starts_with('&') {
            true => format!("params.{at}"),
            false => format!("{}::Clone::clone(&params.{at})", context.rt),
        }
    }));
    format!(
        "{}::{}{}({})",
        context.action_struct,
        function.name,
        function.generics.turbofish(),
        arguments.join(", ")
    )
}

/// Two underscores keep it apart from every action's name.
pub fn scan_name(context: &Context<'_>, lexeme: &Lexeme) -> Option<String> {
    lexeme.scan.as_ref()?;
    let position = scans(context).position(|other| std::ptr::eq(other, lexeme))?;
    let token = lexeme.token.map_or("skipped".into(), |token| {
        names::snake(&names::words_of(&context.grammar.tokens[token].name))
    });
    Some(format!("scan__{token}_{}", position + 1))
}

fn scans<'a>(context: &Context<'a>) -> impl Iterator<Item = &'a Lexeme> {
    let modes = context.parser.language.lexicon.iter().flat_map(|lexicon| lexicon.modes.iter());
    modes.flat_map(|mode| &mode.lexemes).filter(|lexeme| lexeme.scan.is_some())
}

pub fn write(context: &Context<'_>, out: &mut Generated) {
    let name = &context.action_struct;
    if context.functions.is_empty() && scans(context).next().is_none() {
        return;
    }
    out.heading("Actions");
    put_line!(out, "\n/// The grammar's own code.\n#[allow(dead_code)]\nstruct {name};\n");
    put!(out, "#[rustfmt::skip]\n#[allow(\n    {SIGNATURE_LINTS}\n)]\nimpl {name} {{");
    scans(context).for_each(|lexeme| scan(context, lexeme, out));
    for (id, action) in context.semantics.actions.pairs() {
        function(context, action, &context.functions[id], out);
    }
    put_line!(out, "}}");
}

fn scan(context: &Context<'_>, lexeme: &Lexeme, out: &mut Generated) {
    let (Some(code), Some(name)) = (&lexeme.scan, scan_name(context, lexeme)) else { return };
    let (rt, mentioned) = (&context.rt, rust::names(&code.value));
    let [text, rest] = ["text", "rest"].map(|name| if mentioned.contains(&name) { name } else { "_" });
    let ty = if context.is_bytes() { "&[u8]" } else { "&str" };
    put_line!(out, "\n    // %scan\n    // {}", place(context.sources, code.span));
    put_line!(out, "    fn {name}({text}: {ty}, {rest}: {ty}) -> {rt}::Result<usize, &'static str> {{");
    out.user_lines(code, "        ", context.sources);
    put_line!(out, "    }}");
}

fn function(context: &Context<'_>, action: &UserAction, function: &Function, out: &mut Generated) {
    let Context { rt, sources, .. } = context;
    let (owner, place) = (&action.owner, place(sources, action.span));
    let heading = match action.role {
        Role::Alternative(_) if sources.text(action.span).is_empty() => format!("{owner} = %empty"),
        Role::Alternative(_) => format!(
            "{owner} = {}",
            sources.text(action.span).split_whitespace().collect::<Vec<_>>().join(" ")
        ),
        Role::Token => format!("%token {owner}"),
        Role::Default => format!("%token {owner} %default"),
        Role::StandIn => format!("%recover {owner}"),
    };
    put_line!(out, "\n    // {}\n    // {place}", comment(&heading));
    out.docs("    ", &action.docs);
    put!(out, "    #[inline]\n    fn {}{}(", function.name, function.generics.declare());
    arguments(context, action, function, out);
    put!(out, ")");
    if action.fallible {
        put!(out, " -> {rt}::Result<");
        context.put_type(out, &action.result);
        put!(out, ", ");
        context.semantics.error_type.iter().for_each(|ty| context.put_type(out, ty));
        put!(out, ">");
    } else if !action.result.is_unit() {
        put!(out, " -> ");
        context.put_type(out, &action.result);
    }
    put_line!(out, " {{");
    match &action.code {
        Some(code) if action.fallible => {
            let may_diverge = |(_, word): &(Kind, &str)| matches!(*word, "return" | "loop" | "!");
            if rust::split(&code.value).iter().any(may_diverge) || action.result.is_unit() {
                put_line!(out, "        #[allow(unreachable_code, clippy::unit_arg)]");
            }
            put_line!(out, "        {rt}::Ok({{");
            out.user_lines(code, "            ", sources);
            put_line!(out, "        }})");
        }
        Some(code) => out.user_lines(code, "        ", sources),
        None => {
            let values = action
                .bindings
                .iter()
                .map(|(binding, _)| binding.name.value.as_str())
                .collect::<Vec<_>>()
                .join(", ");
            let value = if action.bindings.len() == 1 { values } else { format!("({values})") };
            put!(out, "        ");
            out.stand_for(&value, action.span);
            put_line!(out, " // {place} has no action, so its symbols give the value");
        }
    }
    put_line!(out, "    }}");
}

fn arguments(context: &Context<'_>, action: &UserAction, function: &Function, out: &mut Generated) {
    let mut separator = "";
    for (binding, ty) in &action.bindings {
        put!(out, "{}{}", std::mem::replace(&mut separator, ", "), if binding.mutable { "mut " } else { "" });
        out.copy(&names::identifier(&binding.name.value), action.code.as_ref().map(|_| binding.name.span));
        put!(out, ": ");
        context.put_type(out, ty);
    }
    let text =
        function.takes_text.then(|| ("text".to_owned(), context.spell(&context.semantics.text_type), None));
    let span = function.takes_span.then(|| ("span".to_owned(), context.spell(&Type::span()), None));
    let params = function.params.iter().map(|&at| &context.semantics.params[at]);
    let params = params.map(|it| (names::identifier(&it.name.value), param_type(it), Some(it.ty.span)));
    for (name, ty, origin) in text.into_iter().chain(span).chain(params) {
        let surely_used = action.code.as_ref().is_some_and(|code| surely_uses(&code.value, &name));
        let allow = if surely_used { "" } else { "#[allow(unused_variables)] " };
        put!(out, "{}{allow}{name}: ", std::mem::replace(&mut separator, ", "));
        out.copy(&ty, origin);
    }
}

/// A mention may also be a field's name, or a variable of the action's own.
fn surely_uses(code: &str, name: &str) -> bool {
    let words: Vec<&str> =
        std::iter::once("").chain(rust::split(code).into_iter().map(|(_, word)| word)).collect();
    words.windows(3).any(|it| it[0] != "." && it[1] == name && matches!(it[2], "." | ")" | ","))
        && !words.iter().any(|word| matches!(*word, "let" | "for" | "match" | "|"))
}
