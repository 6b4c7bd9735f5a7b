//! The built-in lexer: an enum for logos to derive from, for each mode.

use super::actions::scan_name;
use super::code::{Generated, put_line, string};
use super::context::Context;
use super::names::{self, Scope};
use crate::grammar::{Lexeme, Lexicon, Matcher, Mode, ModeId, ModeSwitch};

pub fn write(context: &Context<'_>, lexicon: &Lexicon, out: &mut Generated) {
    let Context { rt, token_enum, action_struct, .. } = context;
    let mut scope = context.module_scope.clone();
    let name = |(id, mode): (ModeId, &Mode)| match id {
        ModeId::MAIN => token_enum.clone(),
        _ => scope.claim(&format!("{}Token", names::camel(&names::words_of(&mode.name)))),
    };
    let enums: Vec<String> = lexicon.modes.pairs().map(name).collect();
    let mut effects = Vec::new();
    out.heading("Tokens");
    let mut variant_names = Scope::avoiding(context.variants.iter().cloned().collect());
    for (mode, name) in lexicon.modes.iter().zip(&enums) {
        mode_enum(context, lexicon, mode, name, &mut variant_names, &mut effects, out);
    }

    put_line!(out, "");
    out.own_item();
    put_line!(out, "impl<'input> {rt}::Lexicon<'input> for {token_enum} {{");
    put_line!(out, "    const INVALID: usize = {};", context.grammar.tokens.len());
    if !effects.is_empty() {
        let optional = |value: Option<String>| {
            value.map_or(format!("{rt}::None"), |value| format!("{rt}::Some({value})"))
        };
        put_line!(out, "    /// What the matches numbered above `INVALID` do.");
        put_line!(
            out,
            "    const EFFECTS: &'static [{rt}::Effect<{}>] = &[",
            if lexicon.bytes { "[u8]" } else { "str" }
        );
        for lexeme in effects {
            let token = optional(lexeme.token.map(|token| token.0.to_string()));
            let switch = optional(lexeme.switch.map(|switch| match switch {
                ModeSwitch::Push(mode) if mode != ModeId::MAIN && lexicon.modes[mode].only_skips() => {
                    format!("{rt}::Switch::Enclose({})", mode.0)
                }
                ModeSwitch::Push(mode) => format!("{rt}::Switch::Push({})", mode.0),
                ModeSwitch::Pop => format!("{rt}::Switch::Pop"),
            }));
            let scan = optional(scan_name(context, lexeme).map(|name| format!("{action_struct}::{name}")));
            put_line!(out, "        {rt}::Effect {{ token: {token}, switch: {switch}, scan: {scan} }},");
        }
        put_line!(out, "    ];");
    }
    put_line!(out, "\n    #[inline(always)]");
    put_line!(
        out,
        "    fn next_match(lexer: &mut {rt}::logos::Lexer<'input, Self>, mode: usize) -> {rt}::Option<usize> {{"
    );
    let number = format!("map_or_else(|()| {rt}::rarely(Self::INVALID), |token| token as usize)");
    let (start_modes, modes): (Vec<_>, Vec<_>) =
        lexicon.modes.ids().zip(&enums).skip(1).partition(|&(mode, _)| lexicon.modes[mode].at_start);
    for (ModeId(mode), name) in modes {
        put_line!(out, "        if mode == {mode} {{");
        put_line!(
            out,
            "            return {rt}::Some({rt}::read_as::<Self, {name}>(lexer)?.{number});\n        }}"
        );
    }
    put_line!(out, "        {rt}::Some(lexer.next()?.{number})\n    }}");
    if !start_modes.is_empty() {
        put_line!(out, "\n    fn skip_start(lexer: &mut {rt}::logos::Lexer<'input, Self>) {{");
        for (_, name) in start_modes {
            put_line!(out, "        let mut ahead = lexer.clone();");
            put_line!(
                out,
                "        if let {rt}::Some({rt}::Ok(_)) = {rt}::read_as::<Self, {name}>(&mut ahead) {{"
            );
            put_line!(out, "            *lexer = ahead;\n        }}");
        }
        put_line!(out, "    }}");
    }
    put_line!(out, "}}");
}

/// A variant's number is its token's or, where the match has an effect, that effect's.
fn mode_enum<'a>(
    context: &Context<'_>,
    lexicon: &Lexicon,
    mode: &'a Mode,
    name: &str,
    variant_names: &mut Scope,
    effects: &mut Vec<&'a Lexeme>,
    out: &mut Generated,
) {
    let rt = &context.rt;
    let only_skips = mode.only_skips();
    let has_effect = |lexeme: &Lexeme| lexeme.switch.is_some() || lexeme.scan.is_some() || only_skips;
    let (skips, variants): (Vec<_>, Vec<_>) =
        mode.lexemes.iter().partition(|it| it.token.is_none() && !has_effect(it));

    if mode.at_start {
        put_line!(out, "\n/// What the lexer skips once, before the first token.");
    } else {
        put_line!(
            out,
            "\n/// What the lexer matches in mode `{}`. The longest match wins, then the higher priority.",
            mode.name
        );
    }
    out.own_item();
    put_line!(out, "#[derive(self::{rt}::logos::Logos, Clone, Copy)]");
    put_line!(
        out,
        "#[logos(crate = self::{rt}::logos{})]",
        if lexicon.bytes { ", utf8 = false" } else { "" }
    );
    for skip in skips {
        put_line!(out, "#[logos(skip({}))]", arguments(lexicon, skip).1);
    }
    put_line!(out, "enum {name} {{");
    for lexeme in variants {
        let number = match lexeme.token {
            Some(token) if !has_effect(lexeme) => token.0 as usize,
            None if mode.at_start => 0,
            _ => {
                effects.push(lexeme);
                context.grammar.tokens.len() + effects.len()
            }
        };
        lexeme.token.into_iter().for_each(|token| out.docs("    ", &context.semantics.tokens[token].docs));
        let variant = lexeme
            .token
            .map_or_else(|| variant_names.claim("Skipped"), |token| context.variants[token].clone());
        let (attribute, arguments) = arguments(lexicon, lexeme);
        put_line!(out, "    #[{attribute}({arguments})]\n    {variant} = {number},");
    }
    put_line!(out, "}}");
}

fn arguments(lexicon: &Lexicon, lexeme: &Lexeme) -> (&'static str, String) {
    let priority = lexeme.priority();
    match &lexeme.matcher {
        Matcher::Literal(text) if lexeme.token.is_some() && !lexicon.ignore_case => {
            ("token", format!("{}, priority = {priority}", string(text, lexicon.bytes)))
        }
        _ => {
            let pattern = string(&lexicon.pattern(lexeme), lexicon.bytes);
            ("regex", format!("{pattern}, priority = {priority}, allow_greedy = true"))
        }
    }
}
