//! Lazy repetition. logos accepts `.*?` but still takes the longest match, so lrgen refuses it
//! and, for the usual shape of opening, body and closing text, writes the pattern that was meant.

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

use super::written::{Written, range};
use crate::source::Diagnostic;

/// Beyond these the pattern would be too long to read.
const MAX_CLOSING: usize = 10;
const MAX_EXCLUDED: usize = 4;

pub fn refuse(written: &Written, lazy: &ast::Repetition, ast: &Ast, hir: &Hir) -> Diagnostic {
    let error = Diagnostic::error("lazy repetition does not work in a lexer");
    let error = written.label_part(error, range(&lazy.op.span), "the longest match would still win");
    match rewrite(written, lazy, ast, hir) {
        Some(pattern) => {
            let error = written.replace(error, "this pattern stops at the first end", &pattern);
            if matches!(*lazy.ast, Ast::Dot(_)) && pattern.contains(r"\n]") {
                return error.note(r"`.` matches no line break; to span lines, leave out each `\n` below");
            }
            error
        }
        None => error.help(r#"say what the repeated part cannot contain: `"[^"]*"` in place of `".*?"`"#),
    }
}

fn rewrite(written: &Written, lazy: &ast::Repetition, ast: &Ast, hir: &Hir) -> Option<String> {
    let (Ast::Concat(concat), HirKind::Concat(parts)) = (ast, hir.kind()) else { return None };
    let at = concat.asts.iter().rposition(|part| !matches!(part, Ast::Literal(_)))?;
    let [.., body, closing] = parts.as_slice() else { return None };
    let (HirKind::Repetition(body), HirKind::Literal(closing)) = (ungroup(body).kind(), closing.kind())
    else {
        return None;
    };
    if outermost_repetition(&concat.asts[at])?.span != lazy.span || body.min > 1 || body.max.is_some() {
        return None;
    }
    let closing: Vec<char> = std::str::from_utf8(&closing.0).ok()?.chars().collect();
    if closing.len() > MAX_CLOSING || (written.bytes && !closing.iter().all(char::is_ascii)) {
        return None;
    }

    let text = |span: &ast::Span| &written.text[written.locate(range(span))];
    let opening = &written.text[..written.locate(range(concat.asts[at].span())).start];
    let repeated = text(lazy.ast.span());
    let mut excluded = characters(&body.sub)?;
    excluded.negate();
    let last = if written.bytes { '\u{ff}' } else { char::MAX };
    let mut excluded = excluded.iter().flat_map(|it| it.start()..=it.end().min(last));
    let few: Vec<char> = excluded.by_ref().take(MAX_EXCLUDED).collect();
    let is_few = excluded.next().is_none();

    if !contains(&characters(&body.sub)?, closing[0]) {
        let quantifier = if body.min == 0 { '*' } else { '+' };
        return Some(format!("{opening}{repeated}{quantifier}{}", spell(&closing)));
    }
    if !is_few || closing.iter().any(|character| few.contains(character)) {
        return None;
    }
    let first = if body.min == 0 { "" } else { repeated };
    Some(format!("{opening}{first}{}", through(&closing, &few)?))
}

/// A pattern for the text up to the end of the first `closing`, with none of `excluded` in it.
fn through(closing: &[char], excluded: &[char]) -> Option<String> {
    let not = |characters: &[char]| format!("[^{}]", spell_in_class(&[characters, excluded].concat()));
    let (head, whole) = (closing[0], spell(closing));
    let run = closing.iter().take_while(|&&character| character == head).count();
    let broken_runs = || (0..run).map(|length| spell(&closing[..length]) + &not(&[head])).collect::<Vec<_>>();
    match closing[run..] {
        [] if run == 1 => Some(format!("{}*{whole}", not(&[head]))),
        // Like `"""`.
        [] => Some(format!("({})*{whole}", broken_runs().join("|"))),
        // Like `*/` and `-->`.
        [last] => {
            let heads = spell(&closing[..run]) + "+";
            let (broken, other) = (broken_runs().join("|"), not(&[head, last]));
            Some(format!("({broken}|{heads}{other})*{heads}{}", spell(&[last])))
        }
        // Like `</pre>`: a false start ends at a wrong character, or starts again at a `<`.
        _ if !closing[1..].contains(&head) => {
            let starts = || (1..closing.len()).map(|end| (spell(&closing[1..end]), closing[end]));
            let again: Vec<String> = starts().map(|(start, _)| start + &spell(&[head])).collect();
            let wrong: Vec<String> = starts().map(|(start, next)| start + &not(&[head, next])).collect();
            let heads = format!("{}({})*", spell(&[head]), again.join("|"));
            Some(format!("({}|{heads}({}))*{heads}{}", not(&[head]), wrong.join("|"), spell(&closing[1..])))
        }
        _ => None,
    }
}

fn outermost_repetition(ast: &Ast) -> Option<&ast::Repetition> {
    match ast {
        Ast::Group(group) if group.flags().is_none_or(|flags| flags.items.is_empty()) => {
            outermost_repetition(&group.ast)
        }
        Ast::Repetition(repetition) => Some(repetition),
        _ => None,
    }
}

fn ungroup(hir: &Hir) -> &Hir {
    match hir.kind() {
        HirKind::Capture(capture) => ungroup(&capture.sub),
        _ => hir,
    }
}

/// The characters of a part that always matches just one, such as `.` or `(.|\n)`.
fn characters(hir: &Hir) -> Option<ClassUnicode> {
    let between = |start: u8, end: u8| ClassUnicodeRange::new(start.into(), end.into());
    match ungroup(hir).kind() {
        HirKind::Class(Class::Unicode(class)) => Some(class.clone()),
        HirKind::Class(Class::Bytes(class)) => {
            Some(ClassUnicode::new(class.iter().map(|it| between(it.start(), it.end()))))
        }
        HirKind::Literal(text) if text.0.len() == 1 => {
            Some(ClassUnicode::new([between(text.0[0], text.0[0])]))
        }
        HirKind::Alternation(parts) => parts.iter().try_fold(ClassUnicode::empty(), |mut all, part| {
            all.union(&characters(part)?);
            Some(all)
        }),
        _ => None,
    }
}

fn contains(class: &ClassUnicode, character: char) -> bool {
    class.iter().any(|it| (it.start()..=it.end()).contains(&character))
}

fn spell(characters: &[char]) -> String {
    escape(characters, r"\.+*?()|[]{}^$#")
}

fn spell_in_class(characters: &[char]) -> String {
    escape(characters, r"\[]^-&~#")
}

fn escape(characters: &[char], special: &str) -> String {
    let one = |&character: &char| match character {
        '\n' | '\r' | '\t' => character.escape_default().to_string(),
        '\0'..=' ' | '\u{7f}'..='\u{ff}' => format!("\\x{:02X}", character as u32),
        _ if special.contains(character) => format!("\\{character}"),
        _ => character.into(),
    };
    characters.iter().map(one).collect()
}
