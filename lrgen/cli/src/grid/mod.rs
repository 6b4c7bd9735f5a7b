//! Tables as aligned text, Markdown, CSV and LaTeX.

pub mod escape;

use std::io::{self, Write};

use anstyle::Style;
use unicode_width::UnicodeWidthStr;

use crate::shell::{Output, style};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Markup {
    Text,
    Markdown,
    Csv,
    Latex,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Align {
    Left,
    Right,
}

/// Neighbouring columns. A rule parts one group from the next.
pub struct Group {
    /// Such as `ACTION`. It may be empty.
    pub title: &'static str,
    pub columns: Vec<(String, Align)>,
}

impl Group {
    pub fn new<S: Into<String>>(
        title: &'static str,
        align: Align,
        columns: impl IntoIterator<Item = S>,
    ) -> Self {
        Self { title, columns: columns.into_iter().map(|heading| (heading.into(), align)).collect() }
    }

    pub fn single(heading: &str, align: Align) -> Self {
        Self::new("", align, [heading])
    }
}

#[derive(Clone, Debug, Default)]
pub struct Cell {
    pub text: String,
    pub style: Style,
}

impl Cell {
    pub fn new(text: impl ToString) -> Self {
        Self::styled(Style::new(), text)
    }

    pub fn styled(style: Style, text: impl ToString) -> Self {
        Self { text: text.to_string(), style }
    }
}

/// The rows are made once to measure them and once to write them, so no table is held in memory.
pub struct Grid<Rows> {
    groups: Vec<Group>,
    rows: Rows,
}

const GAP: &str = "  ";
const RULE: &str = " │ ";

impl<Rows: Iterator<Item = Vec<Cell>> + Clone> Grid<Rows> {
    pub fn new(groups: impl IntoIterator<Item = Group>, rows: Rows) -> Self {
        Self { groups: groups.into_iter().filter(|group| !group.columns.is_empty()).collect(), rows }
    }

    pub fn write(&self, out: &mut Output, markup: Markup) -> io::Result<()> {
        match markup {
            Markup::Text => self.text(out),
            Markup::Markdown => self.markdown(out),
            Markup::Csv => {
                self.lines().try_for_each(|row| writeln!(out, "{}", escaped(&row, escape::csv).join(",")))
            }
            Markup::Latex => self.latex(out),
        }
    }

    fn columns(&self) -> impl Iterator<Item = &(String, Align)> {
        self.groups.iter().flat_map(|group| &group.columns)
    }

    /// The headings, then the rows.
    fn lines(&self) -> impl Iterator<Item = Vec<Cell>> {
        let headings = self.columns().map(|(heading, _)| Cell::styled(style::HEADING, heading)).collect();
        std::iter::once(headings).chain(self.rows.clone())
    }

    fn has_titles(&self) -> bool {
        self.groups.iter().any(|group| !group.title.is_empty())
    }

    fn widths(&self, least: usize, measure: impl Fn(&str) -> usize) -> Vec<usize> {
        let mut widths = vec![least; self.columns().count()];
        for row in self.lines() {
            for (width, cell) in widths.iter_mut().zip(&row) {
                *width = measure(&cell.text).max(*width);
            }
        }
        widths
    }

    fn text(&self, out: &mut Output) -> io::Result<()> {
        let mut widths = self.widths(0, |text| text.width());
        let (mut spans, mut end) = (Vec::new(), 0);
        for group in &self.groups {
            let own = end..end + group.columns.len();
            let span = widths[own.clone()].iter().sum::<usize>() + GAP.len() * (own.len() - 1);
            end = own.end;
            widths[end - 1] += group.title.len().saturating_sub(span);
            spans.push(span.max(group.title.len()));
        }
        if self.has_titles() {
            let titles = self.groups.iter().zip(&spans).map(|(group, &span)| {
                pad(out.paint(style::HEADING, group.title), group.title.len(), span, Align::Left)
            });
            let line = titles.collect::<Vec<_>>().join(RULE);
            writeln!(out, "{}", line.trim_end())?;
        }
        for (index, row) in self.lines().enumerate() {
            let mut cells = row.iter().zip(&widths).zip(self.columns()).map(|((cell, &width), column)| {
                pad(out.paint(cell.style, &cell.text), cell.text.width(), width, column.1)
            });
            let mut group_text =
                |group: &Group| cells.by_ref().take(group.columns.len()).collect::<Vec<_>>().join(GAP);
            let line = self.groups.iter().map(&mut group_text).collect::<Vec<_>>().join(RULE);
            writeln!(out, "{}", line.trim_end())?;
            if index == 0 {
                let dashes: Vec<String> = spans.iter().map(|&span| "─".repeat(span)).collect();
                writeln!(out, "{}", dashes.join("─┼─"))?;
            }
        }
        Ok(())
    }

    fn markdown(&self, out: &mut Output) -> io::Result<()> {
        let widths = self.widths("---".len(), |text| escape::markdown(text).width());
        let columns = || widths.iter().copied().zip(self.columns().map(|column| column.1));
        for (index, row) in self.lines().enumerate() {
            for (text, (width, align)) in escaped(&row, escape::markdown).into_iter().zip(columns()) {
                let used = text.width();
                write!(out, "| {} ", pad(text, used, width, align))?;
            }
            writeln!(out, "|")?;
            if index == 0 {
                for (width, align) in columns() {
                    let last = if align == Align::Right { ':' } else { '-' };
                    write!(out, "| {}{last} ", "-".repeat(width - 1))?;
                }
                writeln!(out, "|")?;
            }
        }
        Ok(())
    }

    fn latex(&self, out: &mut Output) -> io::Result<()> {
        let letters = |group: &Group| -> String {
            group.columns.iter().map(|column| if column.1 == Align::Right { 'r' } else { 'l' }).collect()
        };
        writeln!(
            out,
            "\\begin{{tabular}}{{{}}}",
            self.groups.iter().map(letters).collect::<Vec<_>>().join("|")
        )?;
        if self.has_titles() {
            let titles = self.groups.iter().enumerate().map(|(index, group)| {
                let rule = if index + 1 < self.groups.len() { "|" } else { "" };
                format!("\\multicolumn{{{}}}{{c{rule}}}{{{}}}", group.columns.len(), group.title)
            });
            writeln!(out, "{} \\\\", titles.collect::<Vec<_>>().join(" & "))?;
        }
        for (index, row) in self.lines().enumerate() {
            writeln!(out, "{} \\\\", escaped(&row, escape::latex).join(" & "))?;
            if index == 0 {
                writeln!(out, "\\hline")?;
            }
        }
        writeln!(out, "\\end{{tabular}}")
    }
}

impl Markup {
    /// Writes a paragraph under a table. CSV has no place for one.
    pub fn paragraph(self, out: &mut Output, text: &str) -> io::Result<()> {
        match self {
            Self::Text => writeln!(out, "\n{text}"),
            Self::Markdown => writeln!(out, "\n{}", escape::markdown(text)),
            Self::Latex => writeln!(out, "\n{}", escape::latex(text)),
            Self::Csv => Ok(()),
        }
    }
}

fn escaped(row: &[Cell], escape: fn(&str) -> String) -> Vec<String> {
    row.iter().map(|cell| escape(&cell.text)).collect()
}

/// `used` is the width of `text` on the screen, which colour codes do not add to.
fn pad(text: String, used: usize, width: usize, align: Align) -> String {
    let space = " ".repeat(width - used);
    match align {
        Align::Left => text + &space,
        Align::Right => space + &text,
    }
}
