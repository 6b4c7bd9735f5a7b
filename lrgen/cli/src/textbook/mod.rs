//! Reads grammars as books print them and as people type or paste them.
//!
//! A token is named as it is written and matches its own text, so tables print `F → id` and
//! `lrgen parse` reads `id + id`.

mod conventions;
mod layout;
mod pasted;
mod pieces;
mod runs;
mod translate;

use std::collections::HashSet;

use lrgen::__stages::source::{Diagnostics, Failed, FileId, Sources, Span};
use lrgen::__stages::syntax::ast::Syntax;

pub fn read(sources: &Sources, file: FileId, diagnostics: &mut Diagnostics) -> Result<Syntax, Failed> {
    read_with_comments(sources, file, diagnostics).map(|(syntax, _)| syntax)
}

pub fn read_with_comments(
    sources: &Sources,
    file: FileId,
    diagnostics: &mut Diagnostics,
) -> Result<(Syntax, Vec<Span>), Failed> {
    let text = pasted::Text::new(&sources.files[file].text, file);
    let (lines, comments) = pieces::split(&text).map_err(|error| diagnostics.fail(error))?;
    text.report_lookalikes(&comments, diagnostics)?;
    let mut rules = layout::rules(lines, file, diagnostics).map_err(|error| diagnostics.fail(error))?;
    let names: HashSet<String> = rules.iter().map(|rule| rule.name.text.clone()).collect();
    runs::separate(&mut rules, &names, &text, diagnostics);
    conventions::apply(&mut rules, &names, diagnostics);
    conventions::check_comments(sources, &comments, &names, diagnostics);
    Ok((translate::translate(&rules, diagnostics), comments))
}
