//! Writes a yacc file with tokens and rules only.

use std::collections::HashSet;
use std::fmt::Write;

use lrgen::__stages::syntax::ast::{Syntax, TokenRef};

use super::spell;
use crate::quoted::c_quoted;

pub fn yacc(syntax: &Syntax) -> String {
    let mut text = String::new();
    // An alias that is also a string in the rules, or another token's alias, would join two tokens.
    let used = syntax.rules.iter().flat_map(|rule| &rule.alternatives).flat_map(super::symbols);
    let mut strings: HashSet<String> = used.map(|it| symbol(&it)).collect();
    for token in &syntax.tokens {
        if let TokenRef::Name(name) = &token.name.value
            && !name.starts_with(['\'', '"'])
        {
            let alias =
                token.display.iter().map(|it| c_quoted(it, '"')).find(|it| strings.insert(it.clone()));
            _ = writeln!(text, "%token {name}{}", alias.map(|alias| format!(" {alias}")).unwrap_or_default());
        }
    }
    let starts: Vec<&str> = syntax.rules.iter().filter(|it| it.public).map(|it| &*it.name.value).collect();
    _ = writeln!(text, "%start {}\n\n%%", starts.join(" "));
    let declared: HashSet<&TokenRef> = syntax.tokens.iter().map(|token| &token.name.value).collect();
    let symbol = |it: &TokenRef| match it {
        // The reader names `'+'` by its spelling where the grammar also has `"+"`.
        TokenRef::Literal(text)
            if declared.contains(&TokenRef::Name(format!("'{}'", text.escape_debug()))) =>
        {
            c_quoted(text, '"')
        }
        _ => symbol(it),
    };
    for rule in &syntax.rules {
        let bodies: Vec<String> = rule.alternatives.iter().map(|it| spell(it, "%empty", symbol)).collect();
        _ = writeln!(text, "\n{}\n    : {}\n    ;", rule.name.value, bodies.join("\n    | "));
    }
    text
}

fn symbol(symbol: &TokenRef) -> String {
    match symbol {
        TokenRef::Name(name) => name.clone(),
        TokenRef::Literal(text) => c_quoted(text, if text.len() == 1 { '\'' } else { '"' }),
    }
}
