//! Checks the user's Rust with syn.

use super::ast::{Code, Syntax};
use super::habits;
use super::lexer::{Kind, words};
use super::rust::{Fragment, names};
use crate::base::FastSet;
use crate::source::{Diagnostic, Diagnostics};

/// Longer code is left to rustc, because syn recurses once for each word at worst.
const MAX_CHECKED_WORDS: usize = 4096;
const STACK_PER_WORD: usize = 48 << 10;
const BASE_STACK: usize = 1 << 20;

/// Reports code that is not Rust, which rustc would blame on the generated file.
pub fn check_rust(syntax: &Syntax, diagnostics: &mut Diagnostics) {
    let mut fragments = syntax.fragments();
    check_types(syntax, &fragments, diagnostics);
    let mut seen = FastSet::default();
    let mut longest = 0;
    fragments.retain(|&(fragment, code)| {
        let length = words(&code.value).len();
        let wanted = length <= MAX_CHECKED_WORDS && seen.insert((fragment as u8, code.value.as_str()));
        longest = longest.max(if wanted { length } else { 0 });
        wanted
    });
    if fragments.is_empty() {
        return;
    }
    let errors = std::thread::scope(|scope| {
        let work =
            || fragments.iter().filter_map(|&(fragment, code)| fault(fragment, code)).collect::<Vec<_>>();
        let thread = std::thread::Builder::new().stack_size(BASE_STACK + longest * STACK_PER_WORD);
        // Where no thread can be had, rustc still finds these faults.
        thread.spawn_scoped(scope, work).ok()?.join().ok()
    });
    errors.into_iter().flatten().for_each(|error| diagnostics.push(error));
}

/// Finds the types that are valid Rust but cannot stand where the generated module puts them.
fn check_types(syntax: &Syntax, fragments: &[(Fragment, &Code)], diagnostics: &mut Diagnostics) {
    let declared: Vec<&str> = syntax.generics.iter().flat_map(|code| names(&code.value)).collect();
    for (_, code) in fragments.iter().filter(|(fragment, _)| *fragment == Fragment::Type) {
        // An unread item may have been the `%generics`, and a `for<'a>` declares its own lifetime.
        let mut lifetimes_known = !syntax.is_partial;
        for word in words(&code.value) {
            let error = match word.text(&code.value) {
                "for" => {
                    lifetimes_known = false;
                    continue;
                }
                "impl" => Diagnostic::error("a grammar's types cannot use `impl`")
                    .help("name the type, as in `%generics<W: Write>;`, or use `dyn`"),
                "'input" | "'static" | "'_" => continue,
                name if word.kind == Kind::Lifetime && lifetimes_known && !declared.contains(&name) => {
                    Diagnostic::error(format!("the lifetime `{name}` is not declared")).help(format!(
                        "the input's lifetime is `'input`; for another, add `%generics<{name}>;`"
                    ))
                }
                _ => continue,
            };
            diagnostics.push(error.at(code.span.part(word.start..word.end)));
        }
    }
}

fn fault(fragment: Fragment, code: &Code) -> Option<Diagnostic> {
    use syn::parse::Parser;
    let text = code.value.as_str();
    let (what, result) = match fragment {
        Fragment::Use => ("`use` item", syn::parse_str::<syn::ItemUse>(text).map(drop)),
        Fragment::Type => ("type", syn::parse_str::<syn::Type>(text).map(drop)),
        Fragment::Generic => ("generic parameter", syn::parse_str::<syn::GenericParam>(text).map(drop)),
        Fragment::Pattern => ("pattern", syn::Pat::parse_multi.parse_str(text).map(drop)),
        Fragment::Block => ("action", syn::Block::parse_within.parse_str(text).map(drop)),
    };
    let error = result.err()?;
    // syn has no place for "unexpected end of input".
    let range =
        Some(error.span().byte_range()).filter(|range| range.end > 0 && text.get(range.clone()).is_some());
    let range = range.unwrap_or(text.trim_end().len()..text.trim_end().len());
    let place = code.span.part(range.clone());
    let mut message =
        Diagnostic::error(format!("this {what} is not valid Rust")).label(place, error.to_string());
    if text[range].starts_with('$') {
        message = message.help("instead of `$1`, bind the symbol, as in `left:Expr`, and use its name");
    } else if fragment == Fragment::Block && text.contains("=>") && !names(text).contains(&"match") {
        message = message.help(habits::ACTION);
    }
    Some(message)
}
