//! What a user sees for a faulty grammar. `LRGEN_BLESS=1` rewrites the expected messages.

mod files;
mod limits;
mod tokens;

use std::fs;
use std::path::Path;

use lrgen::__stages::source::{Colour, Diagnostics, Sources};
use lrgen::__stages::{pipeline, syntax};

/// The generated source if there is one, and the messages.
fn generate(path: &Path) -> (Option<String>, String) {
    let (mut sources, mut diagnostics) = (Sources::default(), Diagnostics::default());
    let syntax = match sources.load(path) {
        Ok(file) => syntax::parse(&mut sources, file, &mut diagnostics),
        Err(message) => return (None, message),
    };
    let generated = syntax.and_then(|syntax| pipeline::generate(&sources, &syntax, None, &mut diagnostics));
    assert_eq!(generated.is_err(), diagnostics.errors() > 0);
    (generated.ok().map(|it| it.source), diagnostics.render(&sources, Colour::Plain))
}

fn generate_from(bytes: impl AsRef<[u8]>) -> (Option<String>, String) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("g.lr"), bytes).unwrap();
    generate(&folder.path().join("g.lr"))
}

#[test]
fn each_case_gives_its_messages() {
    let paths = fs::read_dir("tests/messages/cases").unwrap().map(|entry| entry.unwrap().path());
    let grammars: Vec<_> = paths.filter(|path| path.extension().is_some_and(|it| it == "lr")).collect();
    assert!(grammars.len() >= 15);
    for grammar in grammars {
        let messages = generate(&grammar).1.replace("tests/messages/cases/", "");
        // The system words this one.
        let messages = messages.replace(&fs::read("absent").unwrap_err().to_string(), "NOT FOUND");
        if std::env::var_os("LRGEN_BLESS").is_some() {
            fs::write(grammar.with_extension("txt"), &messages).unwrap();
        }
        assert_eq!(
            messages,
            fs::read_to_string(grammar.with_extension("txt")).unwrap(),
            "{}",
            grammar.display()
        );
    }
}
