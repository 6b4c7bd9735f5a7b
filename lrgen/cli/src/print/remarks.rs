//! Text of the old file that goes into the new one as comments.

use std::collections::VecDeque;

use lrgen::__stages::source::{Sources, Span};

/// In file order.
#[derive(Default)]
pub struct Remarks(VecDeque<Remark>);

pub struct Remark {
    pub at: u32,
    /// Whether something stands before it on its line.
    pub trails: bool,
    /// Whether an empty line comes before it.
    pub set_apart: bool,
    /// Each starts with `//`.
    pub lines: Vec<String>,
}

impl Remarks {
    /// Spans that lie within another are dropped.
    pub fn new(sources: &Sources, mut spans: Vec<Span>) -> Self {
        spans.sort_by_key(|span| (span.start, std::cmp::Reverse(span.end)));
        spans.dedup_by(|inner, outer| inner.end <= outer.end);
        let remarks = spans.into_iter().map(|span| {
            let before = &sources.files[span.file].text[..span.start as usize];
            let breaks = before[before.trim_end().len()..].matches('\n').count();
            let trails = breaks == 0 && !before.trim_end().is_empty();
            Remark {
                at: span.start,
                trails,
                set_apart: breaks > 1,
                lines: comment(&unmarked(sources.text(span))),
            }
        });
        // `%empty` takes the place of the customary `/* empty */`.
        let says_more = |line: &String| !line.eq_ignore_ascii_case("// empty");
        Self(remarks.filter(|remark| remark.lines.iter().any(says_more)).collect())
    }

    pub fn any_before(&self, offset: u32) -> bool {
        self.0.front().is_some_and(|next| next.at < offset)
    }

    pub fn next_if(&mut self, wanted: impl FnOnce(&Remark) -> bool) -> Option<Remark> {
        self.0.front().is_some_and(wanted).then(|| self.0.pop_front())?
    }
}

/// A comment without its own markers.
fn unmarked(text: &str) -> String {
    let Some(inside) = text.strip_prefix("/*").and_then(|text| text.strip_suffix("*/")) else {
        return text.strip_prefix("# ").unwrap_or(text.trim_start_matches('/')).to_owned();
    };
    let inside = inside.trim_matches('*').trim_end();
    if inside.lines().skip(1).all(|line| line.trim_start().starts_with('*')) {
        inside.lines().map(|line| line.trim_start().trim_start_matches('*')).collect::<Vec<_>>().join("\n")
    } else {
        inside.to_owned()
    }
}

/// `text` as line comments, which nothing in it can end and which are never doc comments.
pub fn comment(text: &str) -> Vec<String> {
    let text = text.trim_end().replace('\t', "    ").replace(|c: char| c.is_control() && c != '\n', " ");
    let indent = |line: &str| line.len() - line.trim_start_matches(' ').len();
    let margin = text.lines().skip(1).filter(|line| !line.trim().is_empty()).map(indent).min().unwrap_or(0);
    let lines = text.lines().enumerate().map(|(index, line)| match index {
        0 => line.trim_start(),
        _ => &line[margin.min(indent(line))..],
    });
    lines.skip_while(|line| line.is_empty()).map(|line| format!("// {line}").trim_end().to_owned()).collect()
}
