//! The checks of the lexer's patterns.

mod examples;
mod lazy;
mod random;

use lrgen::__stages::source::{Colour, Diagnostics, Sources};
use lrgen::__stages::{grammar, patterns, syntax};

/// What `patterns::check` alone says about these declarations.
fn check(declarations: &str) -> (Sources, Diagnostics) {
    let (mut sources, mut earlier) = (Sources::default(), Diagnostics::default());
    let file = sources.add("g.lr", format!("{declarations}\nStart = \"§\";\n"));
    let syntax = syntax::parse(&mut sources, file, &mut earlier);
    let Ok(language) = syntax.and_then(|syntax| grammar::lower(&syntax, &mut earlier)) else {
        panic!("{}", earlier.render(&sources, Colour::Plain));
    };
    let mut diagnostics = Diagnostics::default();
    patterns::check(language.lexicon.as_ref().unwrap(), &language.grammar, &mut diagnostics);
    (sources, diagnostics)
}

/// Each message, with the text that it underlines first.
fn messages(declarations: &str) -> Vec<String> {
    let (sources, diagnostics) = check(declarations);
    diagnostics.iter().map(|it| format!("{} @ {}", it.message, sources.text(it.labels[0].span))).collect()
}

/// The string that the only message offers in place of the user's, after checking that it is sound.
fn fix(declarations: &str) -> Option<String> {
    let (_, diagnostics) = check(declarations);
    let [message] = diagnostics.iter().as_slice() else { panic!("{declarations}: {diagnostics:#?}") };
    let edit = &message.fixes.first()?.edits[0];
    let mut fixed = declarations.to_owned();
    fixed.replace_range(edit.span.range(), &edit.text);
    assert_eq!(messages(&fixed), [""; 0], "{fixed}");
    Some(edit.text.clone())
}
