//! Gives the symbols of other notations names that a `.lr` file allows.

use std::collections::{HashMap, HashSet};

use indexmap::IndexSet;
use lrgen::__stages::source::Span;
use lrgen::__stages::syntax::ast::{Located, Syntax, TokenDecl, TokenRef};
use regex_automata::meta::Regex;

use crate::yacc::MID_RULE;
use crate::{plain, quoted};

/// Rust has no raw form of the first five, and lrgen defines the rest.
const RESERVED: [&str; 9] = ["_", "self", "Self", "super", "crate", "Sep", "Sep1", "SepEnd", "Spanned"];

/// Replaces every mention of the symbols that are keys of `new`.
fn rename(syntax: &mut Syntax, new: &HashMap<TokenRef, TokenRef>) {
    let replace = |symbol: &mut TokenRef| *symbol = new.get(symbol).unwrap_or(symbol).clone();
    syntax.tokens.iter_mut().for_each(|token| replace(&mut token.name.value));
    syntax.precedence.iter_mut().flat_map(|line| &mut line.names).for_each(|name| replace(&mut name.value));
    let replace_name = |name: &mut String| {
        if let Some(TokenRef::Name(fresh)) = new.get(&TokenRef::Name(name.clone())) {
            name.clone_from(fresh);
        }
    };
    for fallback in &mut syntax.fallbacks {
        replace_name(&mut fallback.target.value);
        fallback.keywords.iter_mut().for_each(|keyword| replace(&mut keyword.value));
    }
    for rule in &mut syntax.rules {
        replace_name(&mut rule.name.value);
        for alternative in &mut rule.alternatives {
            alternative.prec.iter_mut().for_each(|prec| replace(&mut prec.value));
            let symbols: Vec<TokenRef> = super::symbols(alternative).collect();
            for (part, symbol) in alternative.parts.iter_mut().zip(symbols) {
                part.term = plain::term(new.get(&symbol).cloned().unwrap_or(symbol), part.term.span);
            }
        }
    }
}

fn all_symbols(syntax: &Syntax) -> IndexSet<TokenRef> {
    let rules = syntax.rules.iter().map(|rule| TokenRef::Name(rule.name.value.clone()));
    let declared = syntax.tokens.iter().map(|token| &token.name);
    let declared = declared.chain(syntax.precedence.iter().flat_map(|line| &line.names));
    let used = syntax.rules.iter().flat_map(|rule| &rule.alternatives).flat_map(super::symbols);
    rules.chain(declared.map(|name| name.value.clone())).chain(used).collect()
}

/// Writes each token of a textbook grammar as its text in quotes, which needs no declaration.
pub fn quote_literal_tokens(syntax: &mut Syntax) {
    let quoted = |token| Some(TokenRef::Literal(super::literal(token)?.to_owned()));
    let new =
        syntax.tokens.iter().filter_map(|token| Some((token.name.value.clone(), quoted(token)?))).collect();
    syntax.tokens.clear();
    rename(syntax, &new);
}

/// Turns grmtools' `"INT"`, which names a token of the user's lexer, into `INT`.
pub fn name_quoted_tokens(syntax: &mut Syntax) {
    let symbols = all_symbols(syntax);
    let is_name = |text: &str| {
        text.starts_with(|c: char| c.is_ascii_uppercase())
            && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
            && !symbols.contains(&TokenRef::Name(text.to_owned()))
    };
    let mut declared: HashSet<TokenRef> =
        syntax.tokens.iter().map(|token| token.name.value.clone()).collect();
    let mut new = HashMap::new();
    for symbol in &symbols {
        if let TokenRef::Literal(text) = symbol
            && is_name(text)
        {
            new.insert(symbol.clone(), TokenRef::Name(text.clone()));
        }
    }
    let start = syntax.rules[0].span;
    let span = Span { start: start.start.saturating_sub(1), ..start };
    for symbol in syntax.rules.iter().flat_map(|rule| &rule.alternatives).flat_map(super::symbols) {
        if new.contains_key(&symbol) && declared.insert(symbol.clone()) {
            syntax.tokens.push(TokenDecl::new(Located { value: symbol, span }));
        }
    }
    rename(syntax, &new);
}

/// Renames the symbols whose names are not Rust identifiers. The others keep theirs.
pub fn make_identifiers(syntax: &mut Syntax) {
    let identifier = Regex::new(r"^[\p{XID_Start}_]\p{XID_Continue}*$").expect("the pattern is valid");
    let is_valid = |name: &str| identifier.is_match(name) && !RESERVED.contains(&name);
    let names = all_symbols(syntax).into_iter().filter_map(|symbol| match symbol {
        TokenRef::Name(name) => Some(name),
        TokenRef::Literal(_) => None,
    });
    let (valid, invalid): (Vec<String>, Vec<String>) = names.partition(|name| is_valid(name));
    let mut taken: HashSet<String> = valid.into_iter().chain(["error".to_owned()]).collect();
    let (mut new, mut tries) = (HashMap::new(), HashMap::new());
    for name in invalid {
        let stem = stem(&name, |c| identifier.is_match(&format!("_{c}")));
        let stem = if identifier.is_match(&stem) { stem } else { format!("symbol_{stem}") };
        let mut fresh = stem.clone();
        while !is_valid(&fresh) || !taken.insert(fresh.clone()) {
            fresh = format!("{stem}_{}", tries.entry(stem.clone()).and_modify(|it| *it += 1).or_insert(2));
        }
        new.insert(TokenRef::Name(name), TokenRef::Name(fresh));
    }
    rename(syntax, &new);
}

/// `E1` for `E'`, `if_stmt` for `<if stmt>`, `Item_list` for `Item+`,
/// `action_1` for `$@1`, and `CHAR_2B` for `'+'`.
fn stem(name: &str, is_allowed: impl Fn(char) -> bool) -> String {
    if let Some(number) = name.strip_prefix(MID_RULE) {
        return format!("action_{number}");
    }
    if name.starts_with('\'')
        && let Ok((text, _)) = quoted::with_escapes(name)
    {
        return text.chars().fold("CHAR".to_owned(), |name, c| format!("{name}_{:02X}", u32::from(c)));
    }
    let name = name.trim_end_matches('>').replace('+', "_list");
    let unprimed = name.trim_end_matches('\'');
    let plain = |c: char| match c {
        '₀'..='₉' => char::from(b'0' + (u32::from(c) - u32::from('₀')) as u8),
        _ if is_allowed(c) => c,
        _ => '_',
    };
    let stem: String = unprimed.chars().map(plain).collect();
    let stem = stem.split('_').filter(|word| !word.is_empty()).collect::<Vec<_>>().join("_");
    match name.len() - unprimed.len() {
        0 => stem,
        primes => format!("{stem}{primes}"),
    }
}
