//! Finds the rules and alternatives in the lines: names, arrows, numbers and continuation lines.

use lrgen::__stages::source::{Diagnostic, Diagnostics, FileId, Span};
use lrgen::__stages::syntax::ast::Located;

use super::pieces::{Kind, Line, Piece};

/// These serve as arrows in a file that has no proper one.
const WEAK_ARROWS: [&str; 5] = [":", "=", ":=", "=>", "⇒"];

pub struct Rule {
    pub name: Piece,
    /// Never empty.
    pub alternatives: Vec<Alternative>,
    arrow: String,
    indent: usize,
}

pub struct Alternative {
    pub pieces: Vec<Piece>,
    /// The number that the file gives it.
    pub number: Option<Located<usize>>,
    /// The symbols as written.
    pub span: Span,
}

pub fn rules(
    mut lines: Vec<Line>,
    file: FileId,
    diagnostics: &mut Diagnostics,
) -> Result<Vec<Rule>, Diagnostic> {
    let has_arrows = lines.iter().flat_map(|line| &line.pieces).any(|piece| piece.kind == Kind::Arrow);
    if !has_arrows {
        lines.iter_mut().for_each(promote_weak_arrow);
    }
    let mut lines = join_lone_names(lines);
    let trailing_numbers = take_trailing_numbers(&mut lines);
    let mut rules: Vec<Rule> = Vec::new();
    for (index, line) in lines.iter().enumerate() {
        let numbered = rules.last().is_some_and(|rule| rule.alternatives[0].number.is_some());
        let (number, rest) = match label(&line.pieces) {
            (number, rest) if starts_rule(rest) || (numbered && starts_alternative(rest)) => (number, rest),
            _ => (None, &line.pieces[..]),
        };
        read_line(&mut rules, rest, line.indent, number.or(trailing_numbers.get(index).cloned()))?;
    }
    if rules.is_empty() {
        return Err(Diagnostic::error("the grammar has no rules").at(Span::new(file, 0, 0)).help(SHAPE));
    }
    drop_terminators(&mut rules, has_arrows, diagnostics);
    Ok(rules)
}

const SHAPE: &str = "a rule is written `A -> a B | c`";

fn starts_rule(pieces: &[Piece]) -> bool {
    matches!(pieces, [name, arrow, ..] if name.is_name() && arrow.kind == Kind::Arrow)
}

fn starts_alternative(pieces: &[Piece]) -> bool {
    pieces.first().is_some_and(|first| matches!(first.kind, Kind::Bar | Kind::Arrow))
}

/// Splits off `1`, `1.`, `(1)`, `[1]`, `r1:` and the like, or a bullet.
fn label(pieces: &[Piece]) -> (Option<Located<usize>>, &[Piece]) {
    let rest = &pieces[usize::from(pieces[0].is_mark(&["(", "[", "•", "-", "*"]))..];
    let Some((first, after)) = rest.split_first() else { return (None, rest) };
    match first.text.trim_start_matches(['r', 'R', 'p', 'P']).parse() {
        Ok(value) if first.kind == Kind::Word && !starts_rule(rest) => {
            let marks = after.iter().take_while(|piece| piece.is_mark(&[")", "]", ".", ":"])).count();
            (Some(Located { value, span: first.span }), &after[marks..])
        }
        _ => (None, rest),
    }
}

fn promote_weak_arrow(line: &mut Line) {
    let name = line.pieces.len() - label(&line.pieces).1.len();
    if let [name, arrow, ..] = &mut line.pieces[name..]
        && name.is_name()
        && arrow.is_mark(&WEAK_ARROWS)
    {
        arrow.kind = Kind::Arrow;
    } else if line.pieces[0].is_mark(&WEAK_ARROWS) {
        line.pieces[0].kind = Kind::Arrow;
    }
}

/// A name may have its arrow on the next line.
fn join_lone_names(lines: Vec<Line>) -> Vec<Line> {
    let mut joined: Vec<Line> = Vec::new();
    for line in lines {
        match joined.last_mut() {
            Some(last)
                if line.pieces[0].kind == Kind::Arrow
                    && matches!(label(&last.pieces).1, [it] if it.is_name()) =>
            {
                last.pieces.extend(line.pieces);
            }
            _ => joined.push(line),
        }
    }
    joined
}

/// Numbers at the right margin, if every line ends in one and they count up.
fn take_trailing_numbers(lines: &mut [Line]) -> Vec<Located<usize>> {
    /// The number and its two brackets.
    const PIECES: usize = 3;
    let number = |line: &Line| match &line.pieces[..] {
        [.., before, open, number, close]
            if open.is_mark(&["("]) && close.is_mark(&[")"]) && !before.touches(open) =>
        {
            Some(Located { value: number.text.parse::<usize>().ok()?, span: number.span })
        }
        _ => None,
    };
    let numbers: Vec<_> = lines.iter().map(number).collect::<Option<_>>().unwrap_or_default();
    if numbers.len() < 2 || !numbers.is_sorted_by(|a, b| a.value < b.value) {
        return Vec::new();
    }
    lines.iter_mut().for_each(|line| line.pieces.truncate(line.pieces.len() - PIECES));
    numbers
}

fn read_line(
    rules: &mut Vec<Rule>,
    mut rest: &[Piece],
    indent: usize,
    mut number: Option<Located<usize>>,
) -> Result<(), Diagnostic> {
    let mut at_start = true;
    while let Some(piece) = rest.first() {
        // A comma or a semicolon can part two rules on one line.
        if piece.is_mark(&[",", ";"])
            && starts_rule(&rest[1..])
            && rules.last().is_some_and(|it| it.arrow == rest[2].text)
        {
            (rest, at_start) = (&rest[1..], true);
            continue;
        }
        if at_start && starts_rule(rest) {
            let (name, arrow) = (piece.clone(), rest[1].text.clone());
            rules.push(Rule { name, alternatives: Vec::new(), arrow, indent });
        } else {
            let rule = rules.last_mut().filter(|rule| !at_start || rule.goes_on(rest, indent));
            rule.ok_or_else(|| not_a_rule(rest))?.add(piece, at_start, &mut number)?;
        }
        (rest, at_start) = (&rest[1..], false);
    }
    Ok(())
}

impl Rule {
    pub fn last_piece(&self) -> Option<&Piece> {
        self.alternatives.last()?.pieces.last()
    }

    /// Whether a line that names no rule belongs to this one.
    fn goes_on(&self, line: &[Piece], indent: usize) -> bool {
        let has_arrow = line.iter().any(|piece| piece.text == self.arrow);
        let is_open = indent > self.indent || self.last_piece().is_none() || line[0].is_mark(&[";"]);
        starts_alternative(line) || (is_open && !has_arrow)
    }

    fn add(
        &mut self,
        piece: &Piece,
        at_start: bool,
        number: &mut Option<Located<usize>>,
    ) -> Result<(), Diagnostic> {
        let only_opened = matches!(&self.alternatives[..], [first] if first.pieces.is_empty());
        let opens = match piece.kind {
            // A bar may come before the first alternative, as in `A ::=` with `| a` below it.
            Kind::Bar if at_start && only_opened => return Ok(()),
            Kind::Bar => true,
            Kind::Arrow => at_start || self.alternatives.is_empty(),
            _ => false,
        };
        if opens {
            let span = Span { start: piece.span.end, ..piece.span };
            self.alternatives.push(Alternative { pieces: Vec::new(), number: number.take(), span });
        } else if piece.kind == Kind::Arrow && piece.text == self.arrow {
            let help =
                format!("start each rule on a new line, or write `'{}'` if this is a token", piece.text);
            return Err(Diagnostic::error("this rule has a second arrow").at(piece.span).help(help));
        } else if let Some(last) = self.alternatives.last_mut() {
            last.span = if last.pieces.is_empty() { piece.span } else { last.span.to(piece.span) };
            let kind = if piece.kind == Kind::Arrow { Kind::Mark } else { piece.kind };
            last.pieces.push(Piece { kind, ..piece.clone() });
        }
        Ok(())
    }
}

fn not_a_rule(line: &[Piece]) -> Diagnostic {
    let span = line[0].span.to(line[line.len() - 1].span);
    match line.iter().position(|piece| piece.kind == Kind::Arrow) {
        _ if starts_alternative(line) => {
            Diagnostic::error("this alternative has no rule before it").at(span).help(SHAPE)
        }
        Some(arrow) => Diagnostic::error("expected one name before the arrow")
            .at(line[0].span.to(line[arrow - 1].span))
            .help("a name of several words goes in angle brackets: `<if statement>`"),
        None if line[0].text.starts_with('%') => {
            Diagnostic::error("textbook notation has no directives").at(span).help(
                "yacc belongs in a `.y` file; for precedence, `lrgen convert` this grammar to a `.lr` file",
            )
        }
        None => Diagnostic::error("this line has no arrow").at(span).help(format!(
            "{SHAPE}; a line of further alternatives starts with `|`, and a comment with `//`"
        )),
    }
}

/// A `;` or `.` at the end of every rule is punctuation.
fn drop_terminators(rules: &mut [Rule], has_arrows: bool, diagnostics: &mut Diagnostics) {
    let Some(mark) = rules[0].last_piece().filter(|last| last.is_mark(&[";", "."])).cloned() else { return };
    let all_end = rules.iter().all(|rule| rule.last_piece().is_some_and(|last| last.is_mark(&[&mark.text])));
    let one_name = rules.iter().all(|rule| rule.name.text == rules[0].name.text);
    if all_end && !(one_name && has_arrows) {
        let warning = format!("every rule ends in `{}`, so that is not read as a token", mark.text);
        let help = format!("delete it, or write `'{}'` where it is a token", mark.text);
        diagnostics.push(Diagnostic::warning(warning).at(mark.span).help(help));
        for last in rules.iter_mut().filter_map(|rule| rule.alternatives.last_mut()) {
            last.pieces.pop();
        }
    }
}
