//! Markdown tables, and the targets that figures are held to.

use std::fmt::{self, Display};
use std::time::Duration;

pub struct Table {
    pub heading: String,
    body: String,
}

impl Table {
    pub fn new(title: &str, header: &[&str], rows: &[Vec<String>]) -> Self {
        let mut body = format!("| {} |\n|{}\n", header.join(" | "), "---|".repeat(header.len()));
        body.extend(rows.iter().map(|row| format!("| {} |\n", row.join(" | "))));
        Self { heading: format!("### {title}"), body }
    }

    /// `page` with this table in place of the one directly under the same heading.
    pub fn put_into(&self, page: &str) -> Option<String> {
        let (before, after) = page.split_once(&format!("{}\n\n", self.heading))?;
        let after: String = after.split_inclusive('\n').skip_while(|line| line.starts_with('|')).collect();
        Some(format!("{before}{self}{after}"))
    }
}

impl Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}\n\n{}", self.heading, self.body)
    }
}

/// A row of cells from anything that can be displayed.
macro_rules! row {
    ($($cell:expr),* $(,)?) => { vec![$($cell.to_string()),*] };
}
pub(crate) use row;

pub fn met(is_met: bool) -> &'static str {
    if is_met { "yes" } else { "**no**" }
}

/// One figure over another.
#[derive(Clone, Copy)]
pub struct Ratio(pub f64);

impl Ratio {
    pub fn of(time: Duration, base: Duration) -> Self {
        Self(time.div_duration_f64(base))
    }
}

impl Display for Ratio {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.*}×", if self.0 < 10.0 { 2 } else { 1 }, self.0)
    }
}

/// With three significant digits.
pub fn time(time: Duration) -> String {
    let (value, unit) = match time.as_secs_f64() {
        seconds @ 1.0.. => (seconds, "s"),
        seconds @ 0.001.. => (seconds * 1e3, "ms"),
        seconds => (seconds * 1e6, "µs"),
    };
    format!("{} {unit}", three_digits(value))
}

fn three_digits(value: f64) -> String {
    format!("{value:.*}", usize::from(value < 100.0) + usize::from(value < 10.0))
}

/// With three significant digits, in powers of 1000.
pub fn bytes(count: usize) -> String {
    match count {
        1_000_000.. => three_digits(count as f64 / 1e6) + " MB",
        1_000.. => three_digits(count as f64 / 1e3) + " kB",
        _ => format!("{count} B"),
    }
}
