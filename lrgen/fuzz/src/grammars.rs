//! Any bytes, as a grammar file.

use lrgen::__stages::pipeline;
use lrgen::__stages::source::{Colour, Diagnostics, Failed, Severity, Sources, decode};
use lrgen::__stages::syntax::ast::Syntax;
use lrgen_cli::load::{self, Loaded, Notation};
use lrgen_cli::print::Conversion;

/// The `.lr` reader, lowering and the checks of patterns.
pub fn lr(bytes: &[u8]) -> bool {
    load(Notation::Lr, bytes).is_some()
}

/// The yacc reader, and `convert`.
pub fn yacc(bytes: &[u8]) -> bool {
    load(Notation::Yacc, bytes).inspect(converts).is_some()
}

/// The reader of textbook notation, and `convert`.
pub fn textbook(bytes: &[u8]) -> bool {
    load(Notation::Textbook, bytes).inspect(converts).is_some()
}

/// Every stage, conflict reports included. What it writes is Rust, and its origins are in place.
pub fn generator(bytes: &[u8]) -> bool {
    let generate = |sources: &Sources, syntax: &Syntax, diagnostics: &mut Diagnostics| {
        pipeline::generate(sources, syntax, None, diagnostics)
    };
    let Some((sources, _, generated)) = run(Notation::Lr, bytes, generate) else { return false };
    if let Err(error) = syn::parse_file(&generated.source) {
        let line = generated.source.lines().nth(error.span().start().line - 1).unwrap_or_default();
        panic!("the generated file is not Rust: {error}\n{line}");
    }
    // Otherwise the thread keeps every text that it has parsed.
    proc_macro2::extra::invalidate_current_thread_spans();
    for origin in &generated.origins {
        assert!(generated.source.get(origin.generated.clone()).is_some());
        assert!(sources.files[origin.written.file].text.get(origin.written.range()).is_some());
    }
    true
}

/// What `convert` prints reads back, as a grammar of the same shape.
fn converts(loaded: &Loaded) {
    let text = Conversion::new(loaded).unwrap().into_text();
    let Some(converted) = load(Notation::Lr, text.as_bytes()) else {
        panic!("the converted grammar does not read back:\n{text}");
    };
    let shape = |loaded: &Loaded| -> Vec<usize> {
        loaded.grammar().alternatives.iter().map(|alternative| alternative.symbols.len()).collect()
    };
    assert_eq!(shape(&converted), shape(loaded), "{text}");
}

fn load(notation: Notation, bytes: &[u8]) -> Option<Loaded> {
    let (sources, syntax, language) = run(notation, bytes, |_, syntax, diagnostics| {
        pipeline::language(syntax, Severity::Warning, diagnostics)
    })?;
    Some(Loaded { notation, sources, syntax, language })
}

/// Reads a grammar and runs `stage` on it. Every message renders, and a refusal has an error.
fn run<T>(
    notation: Notation,
    bytes: &[u8],
    stage: impl FnOnce(&Sources, &Syntax, &mut Diagnostics) -> Result<T, Failed>,
) -> Option<(Sources, Syntax, T)> {
    let text = decode(bytes).ok()?;
    // An import would have the fuzzer open whatever path it made up.
    let text = if notation == Notation::Lr { text.replace("import", "imp0rt") } else { text };
    let (mut sources, mut diagnostics) = (Sources::default(), Diagnostics::default());
    let file = sources.add("fuzzed", text);
    let result = load::read(notation, &mut sources, file, &mut diagnostics)
        .and_then(|syntax| Ok((stage(&sources, &syntax, &mut diagnostics)?, syntax)));
    let messages = diagnostics.render(&sources, Colour::Plain);
    assert_eq!(result.is_ok(), diagnostics.errors() == 0, "{messages}");
    assert!(!messages.contains('\x1b'), "the grammar reaches the terminal unescaped: {messages:?}");
    result.ok().map(|(value, syntax)| (sources, syntax, value))
}
