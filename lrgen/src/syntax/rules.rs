//! Reads rules.

use super::MAX_NESTING;
use super::ast::{Alternative, Binding, Located, Name, Part, Preference, Rule, Term, TermKind};
use super::cursor::{Cursor, Read};
use super::habits;
use super::lexer::Kind;
use crate::source::Diagnostic;

pub fn read(cursor: &mut Cursor<'_>) -> Read<Rule> {
    let start = cursor.span();
    let mut rule = head(cursor)?;
    loop {
        let docs = cursor.docs();
        let bar = cursor.eat(b'|');
        if !bar && !rule.alternatives.is_empty() {
            break;
        }
        let docs = if bar { [docs, cursor.docs()].concat() } else { docs };
        rule.alternatives.push(alternative(cursor, docs)?);
    }
    if !cursor.is(0, b';') && !cursor.at_end() && !cursor.starts_item() {
        let last = rule.alternatives.last();
        let help = habits::in_alternative(cursor);
        return Err(if last.is_some_and(|last| last.action.is_some()) {
            cursor.expected_with("`|` or `;`", help).note("an action ends its alternative")
        } else if last.is_some_and(|last| last.prec.is_some() || last.preference.is_some()) {
            cursor.expected("an action, `|` or `;`").help(habits::MARK_LAST)
        } else {
            cursor.expected_with("a symbol, an action, `|` or `;`", help)
        });
    }
    cursor.end_item()?;
    rule.span = cursor.since(start);
    Ok(rule)
}

/// All up to and with the `=`.
fn head(cursor: &mut Cursor<'_>) -> Read<Rule> {
    const WANTED: &str = "a rule or a `%` directive";
    let (docs, start) = (cursor.docs(), cursor.span());
    let mut public = cursor.eat_keyword("pub");
    let inline = cursor.directive() == Some("inline");
    if inline {
        cursor.take_directive();
        public |= cursor.eat_keyword("pub");
    }
    if let Some(help) = habits::before_rule(cursor, public) {
        return Err(cursor.expected(WANTED).help(help));
    }
    let mut rule = Rule { docs, public, inline, ..Rule::new(cursor.name(WANTED)?, Vec::new(), start) };
    if cursor.eat(b'<') {
        rule.parameters = angle_list(cursor, parameter)?;
    }
    (rule.display, rule.ty) = cursor.display_name_and_type(b"=|{")?;
    rule.extends = cursor.is(0, b'|') && cursor.is(1, b'=') && cursor.eat(b'|');
    if !cursor.eat(b'=') {
        return Err(cursor.expected("`=`").help("a rule is written `Name = …;`, or `Name: Type = …;`"));
    }
    Ok(rule)
}

fn parameter(cursor: &mut Cursor<'_>) -> Read<Name> {
    if cursor.kind(0) == Some(Kind::Lifetime) || cursor.is(1, b':') {
        let error = Diagnostic::error("a rule's parameter stands for a symbol, and is a plain name");
        return Err(error.at(cursor.span()).help("declare Rust's lifetimes and types in `%generics<…>;`"));
    }
    cursor.name("a parameter")
}

fn alternative(cursor: &mut Cursor<'_>, docs: Vec<String>) -> Read<Alternative> {
    let (start, first) = (cursor.span(), cursor.at);
    let parts = parts(cursor, 0)?;
    let span = if cursor.at == first { cursor.gap() } else { cursor.since(start) };
    let mut alternative = Alternative { docs, parts, ..Alternative::new([], span) };
    loop {
        let preference = match cursor.directive() {
            Some("prec") if alternative.prec.is_none() => {
                cursor.take_directive();
                alternative.prec = Some(cursor.token_ref()?);
                continue;
            }
            Some("shift") if alternative.preference.is_none() => Preference::Shift,
            Some("reduce") if alternative.preference.is_none() => Preference::Reduce,
            None if cursor.is(0, b'{') && alternative.action.is_none() => {
                alternative.action = Some(cursor.block()?);
                continue;
            }
            _ => return Ok(alternative),
        };
        alternative.preference = Some(Located { value: preference, span: cursor.take_directive() });
    }
}

fn parts(cursor: &mut Cursor<'_>, depth: usize) -> Read<Vec<Part>> {
    let mut parts = Vec::new();
    if cursor.directive() == Some("empty") {
        cursor.take_directive();
        return Ok(parts);
    }
    while matches!(cursor.kind(0), Some(Kind::Name | Kind::String | Kind::RawString | Kind::Mark(b'(')))
        && !cursor.starts_item()
    {
        let mutable = cursor.kind(1) == Some(Kind::Name) && cursor.is(2, b':') && cursor.eat_keyword("mut");
        let mut binding = None;
        if cursor.kind(0) == Some(Kind::Name) && cursor.is(1, b':') {
            binding = Some(Binding { name: cursor.name("a name")?, mutable });
            cursor.take();
        }
        parts.push(Part { binding, term: term(cursor, depth)? });
    }
    Ok(parts)
}

fn term(cursor: &mut Cursor<'_>, depth: usize) -> Read<Term> {
    let start = cursor.span();
    let too_deep = || Diagnostic::error(format!("symbols nest more than {MAX_NESTING} deep")).at(start);
    if depth > MAX_NESTING {
        return Err(too_deep());
    }
    let mut kind = if cursor.at_string() {
        TermKind::Literal(cursor.literal()?.value)
    } else if cursor.eat(b'(') {
        let mut choices = vec![parts(cursor, depth + 1)?];
        while cursor.eat(b'|') {
            choices.push(parts(cursor, depth + 1)?);
        }
        if !cursor.eat(b')') {
            let no_action =
                cursor.is(0, b'{').then_some("a group has no action; write an `%inline` rule instead");
            let error =
                cursor.expected_with("a symbol, `|` or `)`", no_action.or(habits::in_alternative(cursor)));
            return Err(error.label(start, "the group starts here"));
        }
        TermKind::Group(choices)
    } else {
        let name = cursor.name("a symbol")?;
        if cursor.eat(b'<') {
            TermKind::Apply(name, angle_list(cursor, |cursor| term(cursor, depth + 1))?)
        } else {
            TermKind::Name(name.value)
        }
    };
    for _ in depth..=MAX_NESTING {
        let wrap = match cursor.kind(0) {
            Some(Kind::Mark(b'?')) => TermKind::Optional,
            Some(Kind::Mark(b'*')) => TermKind::Star,
            Some(Kind::Mark(b'+')) => TermKind::Plus,
            _ => return Ok(Located { value: kind, span: cursor.since(start) }),
        };
        kind = wrap(Box::new(Located { value: kind, span: cursor.since(start) }));
        cursor.take();
    }
    Err(too_deep())
}

/// What follows a `<`: items between commas, and the `>`.
pub fn angle_list<T>(cursor: &mut Cursor<'_>, item: impl Fn(&mut Cursor<'_>) -> Read<T>) -> Read<Vec<T>> {
    let mut items = vec![item(cursor)?];
    while cursor.eat(b',') && !cursor.is(0, b'>') {
        items.push(item(cursor)?);
    }
    if cursor.eat(b'>') { Ok(items) } else { Err(cursor.expected("`,` or `>`")) }
}
