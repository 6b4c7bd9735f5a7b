//! Small rewritings of alternatives. None of them changes which inputs the grammar describes.

use super::draft::Draft;
use crate::explain::atlas::Atlas;
use crate::explain::{Case, Tree};
use crate::grammar::{AltId, RuleId, RuleKind, Symbol};
use crate::source::Span;
use crate::syntax::ast::{Alternative, Part, Term, TermKind};

/// A fix's title, and its edits.
pub type Candidate<'a> = (String, Draft<'a>);

pub struct Rewriter<'a> {
    pub case: Case<'a>,
    pub atlas: &'a Atlas<'a>,
}

/// What `X?`, `X*` or `Sep<X, S>` is made of.
fn optional_part(term: &Term) -> Option<&Term> {
    match &term.value {
        TermKind::Optional(inner) | TermKind::Star(inner) => Some(inner),
        TermKind::Apply(name, arguments) if name.value == "Sep" || name.value == "SepEnd" => {
            arguments.first()
        }
        _ => None,
    }
}

impl<'a> Rewriter<'a> {
    /// `None` for the alternatives that lists are made of.
    pub fn written(&self, id: AltId) -> Option<&'a Alternative> {
        let grammar = self.case.grammar;
        let span = grammar.alternatives[id].span;
        if grammar.rules[grammar.alternatives[id].rule].kind == RuleKind::List {
            return None;
        }
        self.case.syntax.rules.iter().flat_map(|rule| &rule.alternatives).find(|it| it.span == span)
    }

    fn text(&self, span: Span) -> &'a str {
        self.case.sources.text(span)
    }

    fn edit(&self, title: String, span: Span, text: &str) -> Candidate<'a> {
        let mut draft = Draft::new(self.case);
        draft.replace(span, text);
        (title, draft)
    }

    pub fn has_optional_part(&self, id: AltId) -> bool {
        self.written(id).is_some_and(|it| it.parts.iter().any(|part| optional_part(&part.term).is_some()))
    }

    fn can_be_empty(&self, term: &Term) -> bool {
        let all = |parts: &Vec<Part>| parts.iter().all(|part| self.can_be_empty(&part.term));
        match &term.value {
            TermKind::Group(choices) => choices.iter().any(all),
            TermKind::Name(name) => {
                let mut rules = self.case.grammar.rules.pairs();
                rules.any(|(id, rule)| rule.name == *name && self.atlas.sets.nullable[id])
            }
            _ => optional_part(term).is_some(),
        }
    }

    /// For `X*?`, `Empty?`, `X* X*` and the like in the alternative.
    pub fn simplify_options(&self, id: AltId, found: &mut Vec<Candidate<'a>>) {
        let Some(Alternative { parts, .. }) = self.written(id) else { return };
        for (at, Part { term, .. }) in parts.iter().enumerate() {
            let Some(inner) = optional_part(term) else { continue };
            let (text, is_option) = (self.text(inner.span), matches!(term.value, TermKind::Optional(_)));
            if is_option && self.can_be_empty(inner) {
                found.push(self.edit(
                    format!("`{text}` can be empty already, so drop the `?`"),
                    term.span,
                    text,
                ));
            }
            let Some(Part { term: next, .. }) = parts.get(at + 1) else { continue };
            let both = term.span.to(next.span);
            match (&term.value, &next.value) {
                _ if optional_part(next).is_none_or(|other| self.text(other.span) != text) => {}
                (TermKind::Apply(..), _) | (_, TermKind::Apply(..)) => {}
                (TermKind::Optional(_), TermKind::Optional(_)) => {
                    let title = format!("allow the second `{text}` only after the first");
                    found.push(self.edit(title, both, &format!("({text} {text}?)?")));
                }
                _ => found.push(self.edit("one list matches the same".into(), both, &format!("{text}*"))),
            }
        }
    }

    /// If `tree` shows the only place where its innermost alternative can be used, then `other`
    /// shows that the grammar matches as much without it.
    pub fn remove_redundant(&self, tree: &Tree, other: &Tree) -> Option<Candidate<'a>> {
        let grammar = self.case.grammar;
        let chain = tree.alternatives();
        let last = *chain.last()?;
        let (rule, span) = (grammar.alternatives[last].rule, grammar.alternatives[last].span);
        let is_link =
            |(tree, _): &(&Tree, _)| tree.children().iter().filter_map(Tree::alternative).count() <= 1;
        let is_used_once = |&id: &AltId| self.atlas.shortest.users[grammar.alternatives[id].rule].len() == 1;
        if !tree.walk().iter().all(is_link)
            || !chain[1..].iter().all(is_used_once)
            || grammar.rules[rule].kind != RuleKind::Plain
            || other.alternatives().iter().any(|&it| grammar.alternatives[it].span == span)
        {
            return None;
        }
        if grammar.alternatives.iter().filter(|it| it.span == span).count() == 1 {
            let mut draft = Draft::new(self.case);
            draft.remove_alternative(span)?;
            let title = format!(
                "remove `{}`: the grammar matches the same inputs without it",
                grammar.show(last, None)
            );
            return Some((title, draft));
        }
        let [Part { term, .. }] = &self.written(last).filter(|_| self.atlas.length(last) == 0)?.parts[..]
        else {
            return None;
        };
        let title = "let only one of them be empty".to_owned();
        match &term.value {
            TermKind::Optional(inner) => Some(self.edit(title, term.span, self.text(inner.span))),
            TermKind::Star(inner) => {
                Some(self.edit(title, term.span, &format!("{}+", self.text(inner.span))))
            }
            TermKind::Apply(name, _) if name.value == "Sep" => Some(self.edit(title, name.span, "Sep1")),
            _ => None,
        }
    }

    /// `List = X | X "," List` must decide at the comma whether the list goes on. `List "," X` need not.
    pub fn recurse_on_the_left(&self, rule: RuleId) -> Option<Candidate<'a>> {
        let Case { grammar, .. } = self.case;
        let [a, b] = grammar.rules[rule].alternatives[..] else { return None };
        let (short, long) = if self.atlas.length(a) < self.atlas.length(b) { (a, b) } else { (b, a) };
        let [item, .., Symbol::Rule(last)] = grammar.alternatives[long].symbols[..] else { return None };
        let is_list = match grammar.alternatives[short].symbols[..] {
            [only] => only == item,
            [] => self.atlas.length(long) == 2,
            _ => false,
        };
        let [first, .., end] = &self.written(long)?.parts[..] else { return None };
        if last != rule || !is_list || self.written(long)?.parts.len() != self.atlas.length(long) {
            return None;
        }
        let mut draft = Draft::new(self.case);
        let span = grammar.alternatives[long].span;
        let whole = |part: &Part| {
            let Some(binding) = &part.binding else { return part.term.span };
            let before = self.text(Span { end: binding.name.span.start, ..span });
            let start = before.rfind("mut").filter(|_| binding.mutable).unwrap_or(before.len());
            Span { start: span.start + start as u32, ..part.term.span }
        };
        draft.replace(whole(first), self.text(whole(end)));
        draft.replace(whole(end), self.text(whole(first)));
        if let Some(alternative) = draft.alternative(span) {
            alternative.parts.swap(0, self.atlas.length(long) - 1);
        }
        let check = if self.written(long)?.action.is_some() { ", and adapt its action" } else { "" };
        let name = &grammar.rules[rule].name;
        Some((format!("make `{name}` left-recursive, so that it need not foresee its end{check}"), draft))
    }
}
