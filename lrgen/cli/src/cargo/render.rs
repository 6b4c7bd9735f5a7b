//! One of rustc's JSON messages as the text that rustc would print for it.

use std::ops::Range;
use std::path::Path;

use annotate_snippets::{AnnotationKind, Element, Group, Level, Origin, Patch, Renderer, Snippet};
use indexmap::IndexMap;
use serde_json::Value;

use super::files::Files;

#[derive(Clone, Copy)]
pub struct Look {
    pub ansi: bool,
    pub short: bool,
}

/// rustc shows no more of the other ways to fix something.
const MAX_SUGGESTIONS: usize = 4;

/// A span to underline.
struct Mark<'a> {
    span: &'a Value,
    primary: bool,
    label: Option<&'a str>,
}

/// A range and its replacement.
type Edit<'a> = (Range<usize>, &'a str);

pub fn render(message: &Value, files: &mut Files, look: Look) -> String {
    let mut title = level(message).primary_title(text(message, "message"));
    // A lint has its name as its code, which rustc does not show here.
    if message["code"]["explanation"].is_string() {
        title = title.id(text(&message["code"], "code"));
    }
    let mut groups = Vec::new();
    let mut group = Group::with_title(title).elements(snippets(list(message, "spans"), files));
    for child in list(message, "children") {
        let (spans, words) = (list(child, "spans"), text(child, "message"));
        if spans.is_empty() {
            group = group.element(level(child).message(words));
            continue;
        }
        let is_suggestion = spans.iter().any(|span| span["suggested_replacement"].is_string());
        let elements = if is_suggestion { patches(spans, files) } else { snippets(spans, files) };
        groups.push(group);
        group = Group::with_title(level(child).secondary_title(words)).elements(elements);
    }
    groups.push(group);
    let renderer = if look.ansi { Renderer::styled() } else { Renderer::plain() };
    renderer.short_message(look.short).render(&groups) + if look.short { "\n" } else { "\n\n" }
}

fn level(message: &Value) -> Level<'static> {
    match text(message, "level") {
        "warning" => Level::WARNING,
        "note" | "failure-note" => Level::NOTE,
        "help" => Level::HELP,
        _ => Level::ERROR,
    }
}

fn text<'a>(object: &'a Value, key: &str) -> &'a str {
    object[key].as_str().unwrap_or_default()
}

fn list<'a>(object: &'a Value, key: &str) -> &'a [Value] {
    object[key].as_array().map_or(&[], Vec::as_slice)
}

/// A span inside another crate's macro is shown at the call; one inside the user's own, at both.
fn marks(span: &Value) -> Vec<Mark<'_>> {
    let calls = std::iter::successors(Some(span), |span| span["expansion"].get("span"));
    let own: Vec<&Value> =
        calls.clone().filter(|it| Path::new(text(it, "file_name")).is_relative()).collect();
    let shown = own.first().copied().or(calls.last()).unwrap_or(span);
    let mut marks =
        vec![Mark { span: shown, primary: span["is_primary"] == true, label: span["label"].as_str() }];
    if let Some(&call) = own.last()
        && span["is_primary"] == true
        && text(call, "file_name") != text(shown, "file_name")
    {
        marks.push(Mark { span: call, primary: false, label: Some("in this macro invocation") });
    }
    marks
}

fn snippets<'a>(spans: &'a [Value], files: &mut Files) -> Vec<Element<'a>> {
    let mut all: Vec<Mark> = spans.iter().flat_map(marks).collect();
    all.sort_by_key(|mark| !mark.primary);
    let mut by_file: IndexMap<&str, Vec<Mark>> = IndexMap::new();
    for mark in all {
        by_file.entry(text(mark.span, "file_name")).or_default().push(mark);
    }
    let snippet = |(name, marks): (&'a str, Vec<Mark<'a>>)| {
        let annotated = files.get(name).and_then(|file| {
            let annotations = marks.iter().map(|mark| {
                let kind = if mark.primary { AnnotationKind::Primary } else { AnnotationKind::Context };
                Some(kind.span(file.range(mark.span)?).label(mark.label.filter(|label| !label.is_empty())))
            });
            let annotations: Vec<_> = annotations.collect::<Option<_>>()?;
            Some(Snippet::source(file.text.clone()).path(name).annotations(annotations).into())
        });
        // The standard library's source may not be installed.
        annotated.unwrap_or_else(|| {
            let number = |key: &str| marks[0].span[key].as_u64().unwrap_or(1) as usize;
            Origin::path(name).line(number("line_start")).char_column(number("column_start")).into()
        })
    };
    by_file.into_iter().map(snippet).collect()
}

/// JSON runs the alternatives of a suggestion together. A new one starts where edits collide.
fn patches<'a>(spans: &'a [Value], files: &mut Files) -> Vec<Element<'a>> {
    let mut alternatives: Vec<(&str, Vec<Edit>)> = Vec::new();
    for span in spans {
        let name = text(span, "file_name");
        let Some(range) = files.get(name).and_then(|file| file.range(span)) else { continue };
        let collides =
            |(other, _): &Edit| *other == range || (other.start < range.end && range.start < other.end);
        let edit = (range.clone(), text(span, "suggested_replacement"));
        match alternatives.last_mut() {
            Some((file, edits)) if *file == name && !edits.iter().any(collides) => edits.push(edit),
            _ => alternatives.push((name, vec![edit])),
        }
    }
    let snippets = alternatives.into_iter().take(MAX_SUGGESTIONS).filter_map(|(name, edits)| {
        let patches = edits.into_iter().map(|(range, replacement)| Patch::new(range, replacement));
        Some(Snippet::source(files.get(name)?.text.clone()).path(name).patches(patches).into())
    });
    snippets.collect()
}
