//! Writes a `.lr` file in the order of the old file, with its remarks and actions as comments.

use lrgen::__stages::syntax::ast::{Alternative, Rule, Syntax};
use unicode_width::UnicodeWidthStr;

use super::declarations::{Declaration, declarations, name, symbol};
use super::remarks::{Remarks, comment};
use super::{WIDTH, spell};

const INDENT: &str = "    ";
const ACTION_INDENT: &str = "      ";

struct Writer {
    text: String,
    remarks: Remarks,
    /// Whether the last item was a rule of several lines.
    after_tall_rule: bool,
}

pub fn lr(syntax: &Syntax, remarks: Remarks) -> String {
    // A mid-rule action's rule is written before the alternative that it lies in.
    let mut places: Vec<u32> = syntax.rules.iter().map(place).collect();
    for index in (1..places.len()).rev() {
        places[index - 1] = places[index - 1].min(places[index]);
    }
    let mut writer = Writer { text: String::new(), remarks, after_tall_rule: false };
    writer.declarations(declarations(syntax), places[0]);
    for (index, rule) in syntax.rules.iter().enumerate() {
        writer.rule(rule, places[index], places.get(index + 1).copied().unwrap_or(u32::MAX));
    }
    writer.gap();
    writer.remarks_before(u32::MAX, "");
    writer.text.trim_end().to_owned() + "\n"
}

fn place(rule: &Rule) -> u32 {
    if rule.extends { rule.alternatives[0].span.start } else { rule.span.start }
}

fn body(alternative: &Alternative) -> String {
    let prec = alternative.prec.as_ref().map(|prec| format!(" %prec {}", symbol(&prec.value)));
    spell(alternative, "%empty", symbol) + &prec.unwrap_or_default()
}

impl Writer {
    fn gap(&mut self) {
        if !self.text.is_empty() && !self.text.ends_with("\n\n") {
            self.text.push('\n');
        }
    }

    fn lines(&mut self, lines: &[String], indent: &str) {
        lines.iter().for_each(|line| self.text.extend([indent, line, "\n"]));
    }

    fn remarks_before(&mut self, offset: u32, indent: &str) {
        while let Some(remark) = self.remarks.next_if(|remark| remark.at < offset) {
            if remark.set_apart && indent.is_empty() {
                self.gap();
            }
            self.lines(&remark.lines, indent);
        }
    }

    /// Writes `code`, then `action` and the remarks that trailed it, up to the item at `next`.
    fn line(&mut self, code: &str, action: Option<&str>, next: u32) {
        let mut comments = Vec::from_iter(action.map(comment));
        while let Some(remark) = self.remarks.next_if(|remark| remark.at < next && remark.trails) {
            comments.push(remark.lines);
        }
        self.text += code;
        if comments.first().is_some_and(|it| it.len() == 1 && code.width() + it[0].width() < WIDTH) {
            self.text.extend(["  ", &comments.remove(0)[0]]);
        }
        self.text.push('\n');
        self.lines(&comments.concat(), if code.starts_with('%') { "" } else { ACTION_INDENT });
    }

    /// Those that stood among the rules move up.
    fn declarations(&mut self, mut list: Vec<Declaration>, first_rule: u32) {
        list.sort_by_key(|&(at, _)| at.min(first_rule));
        for (index, (at, text)) in list.iter().enumerate() {
            let next = list.get(index + 1).map_or(first_rule, |next| next.0.min(first_rule));
            self.remarks_before(next.min(*at), "");
            self.line(text, None, next);
        }
        self.gap();
    }

    fn rule(&mut self, rule: &Rule, at: u32, next: u32) {
        let public = if rule.public { "pub " } else { "" };
        let head = format!("{public}{} {}", name(&rule.name.value), if rule.extends { "|=" } else { "=" });
        let bodies: Vec<String> = rule.alternatives.iter().map(body).collect();
        let one_line = format!("{head} {};", bodies.join(" | "));
        let action = |index: usize| rule.alternatives[index].action.as_ref().map(|code| code.value.as_str());
        let start = |index: usize| rule.alternatives.get(index).map_or(next, |it| it.span.start.min(next));
        let last = bodies.len() - 1;

        let is_tall =
            last > 0 && (one_line.width() > WIDTH || (0..=last).any(|index| action(index).is_some()));
        if !rule.extends && (is_tall || self.after_tall_rule) {
            self.gap();
        }
        // A remark that quotes the rule's own head starts where the rule does.
        self.remarks_before(at + u32::from(!rule.extends), "");
        let is_tall = is_tall || (last > 0 && self.remarks.any_before(start(last)));
        self.after_tall_rule = is_tall || rule.extends || action(0).is_some();
        if !is_tall {
            return self.line(&one_line, action(0), next);
        }
        self.line(&head, None, start(0));
        for (index, body) in bodies.iter().enumerate() {
            self.remarks_before(start(index), INDENT);
            let end = if index == last { ";" } else { "" };
            self.line(&format!("{INDENT}| {body}{end}"), action(index), start(index + 1));
        }
    }
}
