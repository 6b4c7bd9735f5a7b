//! Places in a grammar that generated code refers to without copying them.

use std::ops::Range;
use std::path::Path;

use lrgen::__stages::source::{Diagnostics, FileId, Sources, Span};
use lrgen::__stages::syntax::ast::Syntax;
use lrgen::__stages::syntax::rust::Fragment;
use lrgen::__stages::syntax::{self, words};

pub struct Outline {
    pub sources: Sources,
    pub syntax: Syntax,
}

impl Outline {
    pub fn read(grammar: &Path) -> Option<Self> {
        let mut sources = Sources::default();
        let file = sources.load(grammar).ok()?;
        let syntax = syntax::parse(&mut sources, file, &mut Diagnostics::default()).ok()?;
        Some(Self { sources, syntax })
    }

    /// The alternative that starts at `start`, or else the word there.
    pub fn phrase(&self, file: FileId, start: usize) -> Option<Range<usize>> {
        let mut spans = self.syntax.rules.iter().flat_map(|rule| &rule.alternatives).map(|it| it.span);
        let alternative = spans.find(|span| span.file == file && span.range().start == start);
        alternative.map(Span::range).or_else(|| {
            let line = self.sources.files[file].text.get(start..)?.lines().next()?;
            Some(start..start + words(line).first()?.end)
        })
    }

    /// The first mention of `name` in a type. Types are repeated all over the generated file.
    pub fn type_name(&self, name: &str) -> Option<Span> {
        let types = self.syntax.fragments().into_iter().filter(|(kind, _)| matches!(kind, Fragment::Type));
        let mentions = types.filter_map(|(_, code)| {
            let word = words(&code.value).into_iter().find(|word| word.text(&code.value) == name)?;
            let start = code.span.range().start;
            Some(Span::new(code.span.file, start + word.start, start + word.end))
        });
        mentions.min()
    }
}
