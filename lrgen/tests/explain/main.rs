//! What users are told about conflicts.

#[path = "../common/mod.rs"]
mod common;
mod counter;
mod fixtures;
mod limits;
mod random;

use std::path::Path;

use lrgen::__stages::automaton::{self, Automaton};
use lrgen::__stages::conflicts::{self, Actions};
use lrgen::__stages::explain::{Case, Causes, Options};
use lrgen::__stages::grammar::{self, Grammar};
use lrgen::__stages::source::{Colour, Diagnostics, FileId, Fix, Sources};
use lrgen::__stages::syntax::{self, ast::Syntax};

/// A grammar that has no errors but its conflicts.
struct Built {
    sources: Sources,
    syntax: Syntax,
    grammar: Grammar,
    automaton: Automaton,
    actions: Actions,
}

impl Built {
    fn from_text(text: &str) -> Self {
        let mut sources = Sources::default();
        sources.add("test.lr", text.into());
        Self::new(sources)
    }

    fn from_file(path: &Path) -> Self {
        let mut sources = Sources::default();
        sources.load(path).unwrap();
        Self::new(sources)
    }

    fn new(mut sources: Sources) -> Self {
        let mut diagnostics = Diagnostics::default();
        let read = syntax::parse(&mut sources, FileId(0), &mut diagnostics)
            .and_then(|syntax| Ok((grammar::lower(&syntax, &mut diagnostics)?.grammar, syntax)));
        assert_eq!(diagnostics.errors(), 0, "{}", diagnostics.render(&sources, Colour::Plain));
        let (grammar, syntax) = read.unwrap();
        let method = grammar.method.as_ref().map(|it| it.value).unwrap_or_default();
        let automaton = automaton::build(&grammar, method).unwrap();
        Self { actions: conflicts::resolve(&grammar, &automaton), sources, syntax, grammar, automaton }
    }

    fn case(&self) -> Case<'_> {
        let Self { sources, syntax, grammar, automaton, actions } = self;
        Case { sources, syntax, grammar, automaton, actions }
    }

    fn causes(&self) -> Causes {
        self.case().causes(Options { effort: 1, accepted: true })
    }

    fn messages(&self) -> String {
        let mut diagnostics = Diagnostics::default();
        self.case().review(&mut diagnostics);
        diagnostics.render(&self.sources, Colour::Plain)
    }

    /// The grammar as it is once the user has pasted `fix` in.
    fn with(&self, fix: &Fix) -> Self {
        let mut edits = fix.edits.clone();
        edits.sort_by_key(|edit| std::cmp::Reverse(edit.span));
        let mut sources = Sources::default();
        for (id, file) in self.sources.files.pairs() {
            let mut text = file.text.clone();
            for edit in edits.iter().filter(|edit| edit.span.file == id) {
                text.replace_range(edit.span.range(), &edit.text);
            }
            sources.add(&file.path, text);
        }
        Self::new(sources)
    }
}
