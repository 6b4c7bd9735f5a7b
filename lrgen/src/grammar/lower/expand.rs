//! Turns terms into rules and alternatives.

use std::collections::VecDeque;
use std::rc::Rc;

use super::names::{DefinitionId, Meaning};
use super::sequence::{Choice, Host, kept};
use super::terms::{Element, Shape, TermId};
use super::*;

/// PostgreSQL's grammar has 3,440 alternatives, which take about 30,000 steps.
const MAX_ALTERNATIVES: usize = 100_000;
const MAX_STEPS: usize = 4_000_000;
/// How deep `%inline` rules, groups and optional parts may nest once expanded.
const MAX_DEPTH: usize = 128;

#[derive(Default)]
pub struct Expansion {
    choices: FastMap<TermId, Rc<[Choice]>>,
    rules: FastMap<TermId, RuleId>,
    /// Rules that are used but have no alternatives yet.
    pending: VecDeque<(RuleId, TermId)>,
    /// Alternatives held back, so that the user's own keep their numbers.
    pub tails: Vec<(RuleId, Choice, Span)>,
    /// The terms being expanded, outermost first.
    open: Vec<TermId>,
    steps: usize,
}

fn too_large(limit: String, span: Span) -> Diagnostic {
    Diagnostic::error("the grammar expands too far")
        .label(span, format!("here it passes the limit of {limit}"))
        .help("make some `%inline` rules or groups ordinary rules, and pass parameters on unchanged")
}

impl Lowering<'_> {
    pub(super) fn spend(&mut self, steps: usize, span: Span) -> Result<(), Failed> {
        self.expansion.steps += steps;
        if self.expansion.steps > MAX_STEPS {
            return Err(self.diagnostics.fail(too_large(format!("{MAX_STEPS} symbols and values"), span)));
        }
        Ok(())
    }

    pub(super) fn expand_all(&mut self, entries: &[DefinitionId]) -> Result<(), Failed> {
        let mut starts = Vec::new();
        for &entry in entries {
            let name = &self.definitions[entry].head.name;
            let mut start = format!("{}'", name.value);
            while self.names.contains_key(start.as_str()) {
                start.push('\'');
            }
            starts.push(self.add_rule(start, RuleKind::Start, Type::unit(), name.span));
        }
        for definition in self.definitions.ids() {
            if self.definitions[definition].is_plain() {
                self.plain_rule(definition)?;
            }
        }
        self.expansion.pending.clear();
        self.add_entry(starts[0], entries[0])?;
        for written in &self.syntax.rules {
            let Some(&Meaning::Rule(definition)) = self.names.get(written.name.value.as_str()) else {
                continue;
            };
            if self.definitions[definition].is_plain() {
                let (rule, term) = self.plain_rule(definition)?;
                self.add_written(rule, term, &written.alternatives.iter().collect::<Vec<_>>())?;
            }
        }
        while let Some((rule, term)) = self.expansion.pending.pop_front() {
            match self.terms.all[term].shape {
                Shape::Rule(definition, _) => {
                    self.add_written(rule, term, &self.definitions[definition].alternatives.clone())?
                }
                Shape::List(item, separator) => self.add_list(rule, term, item, separator)?,
                _ => unreachable!("only rules and lists become rules"),
            }
        }
        for (rule, choice, span) in std::mem::take(&mut self.expansion.tails) {
            self.add_alternative(rule, choice, span)?;
        }
        starts.iter().zip(entries).skip(1).try_for_each(|(&start, &entry)| self.add_entry(start, entry))
    }

    pub(super) fn plain_rule(&mut self, definition: DefinitionId) -> Result<(RuleId, TermId), Failed> {
        let term =
            self.intern(Shape::Rule(definition, Vec::new()), self.definitions[definition].head.name.span)?;
        Ok((self.rule_of(term), term))
    }

    fn add_entry(&mut self, start: RuleId, entry: DefinitionId) -> Result<(), Failed> {
        let (rule, _) = self.plain_rule(entry)?;
        let span = self.grammar.rules[rule].span;
        let start = self.add_alternative(start, single(Symbol::Rule(rule), span), span)?;
        self.grammar.entries.push(Entry { rule, start });
        Ok(())
    }

    pub(super) fn add_rule(&mut self, name: String, kind: RuleKind, ty: Type, span: Span) -> RuleId {
        self.semantics.rules.push(RuleSemantics { docs: Vec::new(), ty, stand_in: None });
        let alternatives = Vec::new();
        self.grammar.rules.push(Rule {
            name,
            display: None,
            kind,
            alternatives,
            reachable: false,
            recovers: false,
            span,
        })
    }

    fn rule_of(&mut self, term: TermId) -> RuleId {
        if let Some(&rule) = self.expansion.rules.get(&term) {
            return rule;
        }
        let terms::Term { name, ty, span, shape, .. } = &self.terms.all[term];
        let (head, kind) = match shape {
            Shape::Rule(rule, arguments) if arguments.is_empty() => {
                (Some(self.definitions[*rule].head), RuleKind::Plain)
            }
            Shape::Rule(rule, _) => (Some(self.definitions[*rule].head), RuleKind::Instance),
            _ => (None, RuleKind::List),
        };
        let rule = self.add_rule(name.clone(), kind, ty.clone(), head.map_or(*span, |head| head.name.span));
        if let Some(head) = head {
            self.grammar.rules[rule].display = head.display.clone();
            self.semantics.rules[rule].docs = head.docs.clone();
        }
        self.expansion.rules.insert(term, rule);
        self.expansion.pending.push_back((rule, term));
        rule
    }

    fn add_alternative(&mut self, rule: RuleId, choice: Choice, span: Span) -> Result<AltId, Failed> {
        if self.grammar.alternatives.len() >= MAX_ALTERNATIVES {
            return Err(self.diagnostics.fail(too_large(format!("{MAX_ALTERNATIVES} alternatives"), span)));
        }
        let Choice { symbols, spans: symbol_spans, value, precedence, preference, .. } = choice;
        let precedence = precedence.flatten();
        let id = self.grammar.alternatives.push(Alternative {
            rule,
            symbols,
            precedence,
            preference,
            span,
            symbol_spans,
        });
        self.grammar.rules[rule].alternatives.push(id);
        self.semantics.values.push(value);
        Ok(id)
    }

    fn add_written(
        &mut self,
        rule: RuleId,
        term: TermId,
        written: &[&ast::Alternative],
    ) -> Result<(), Failed> {
        for alternative in written {
            for choice in self.written_choices(term, alternative)? {
                self.add_alternative(rule, choice, alternative.span)?;
            }
        }
        Ok(())
    }

    /// Left-recursive, so that the stack stays flat.
    fn add_list(
        &mut self,
        rule: RuleId,
        list: TermId,
        item: TermId,
        separator: Option<TermId>,
    ) -> Result<(), Failed> {
        let span = self.terms.all[list].span;
        let kept = |term| Element { term, kept: true };
        for partial in self.multiply(&[kept(item)], &[span], Host::at(span))? {
            let first = partial.pick(&[0]).map(|item, _| Value::Append(Value::EmptyList.into(), item.into()));
            self.add_alternative(rule, first, span)?;
        }
        let separator = separator.map(|term| Element { term, kept: false });
        let longer: Vec<Element> =
            [Some(kept(list)), separator, Some(kept(item))].into_iter().flatten().collect();
        for partial in self.multiply(&longer, &[span; 3][..longer.len()], Host::at(span))? {
            let next = partial
                .pick(&[longer.len() - 1])
                .map(|item, _| Value::Append(Value::Symbol(0).into(), item.into()));
            self.add_alternative(rule, next, span)?;
        }
        Ok(())
    }

    pub(super) fn is_inline_rule(&self, term: TermId) -> bool {
        matches!(self.terms.all[term].shape, Shape::Rule(rule, _) if self.definitions[rule].head.inline)
    }

    /// The ways to write out `term`, which is used at `span`.
    pub(super) fn choices(&mut self, term: TermId, span: Span) -> Result<Rc<[Choice]>, Failed> {
        if let Some(choices) = self.expansion.choices.get(&term) {
            return Ok(choices.clone());
        }
        if let Some(first) = self.expansion.open.iter().position(|&open| open == term) {
            return Err(self.report_recursive_inline(first, span));
        }
        let too_deep = || too_large(format!("{MAX_DEPTH} levels of nesting"), span);
        if self.expansion.open.len() >= MAX_DEPTH {
            return Err(self.diagnostics.fail(too_deep()));
        }
        self.expansion.open.push(term);
        let choices: Rc<[Choice]> = self.new_choices(term, span)?.into();
        self.expansion.open.pop();
        if choices.iter().any(|choice| choice.depth > MAX_DEPTH) {
            return Err(self.diagnostics.fail(too_deep()));
        }
        self.spend(choices.iter().map(|choice| choice.weight).sum(), span)?;
        self.expansion.choices.insert(term, choices.clone());
        Ok(choices)
    }

    fn report_recursive_inline(&mut self, first: usize, span: Span) -> Failed {
        let cycle = self.expansion.open[first..].iter().filter(|&&term| self.is_inline_rule(term));
        let mut names: Vec<&str> = cycle.map(|&term| self.terms.all[term].name.as_str()).collect();
        names.push(names[0]);
        let error = Diagnostic::error(format!("`%inline` rule `{}` contains itself", names[0]))
            .label(span, names.join(" → "))
            .help("remove `%inline` from one of these rules");
        self.diagnostics.fail(error)
    }

    fn new_choices(&mut self, term: TermId, span: Span) -> Result<Vec<Choice>, Failed> {
        let mut all = Vec::new();
        match self.terms.all[term].shape.clone() {
            Shape::Token(token) => {
                let mut choice = single(Symbol::Token(token), span);
                choice.precedence = Some(self.grammar.tokens[token].precedence);
                if Some(token) == self.grammar.error_token {
                    choice.value = Value::Span(0..1);
                }
                all.push(choice);
            }
            Shape::Rule(definition, _) if self.is_inline_rule(term) => {
                for alternative in self.definitions[definition].alternatives.clone() {
                    all.extend(self.written_choices(term, alternative)?);
                }
            }
            Shape::Rule(..) | Shape::List(..) => all.push(single(Symbol::Rule(self.rule_of(term)), span)),
            Shape::Optional(inner) => {
                all.push(Choice::empty(Value::None));
                let present = self.choices(inner, span)?;
                all.extend(present.iter().map(|it| it.clone().map(|value, _| Value::Some(value.into()))));
            }
            Shape::MaybeList(list, end) => {
                all.push(Choice::empty(Value::EmptyList));
                all.extend(self.choices(list, span)?.iter().cloned());
                if let Some(end) = end {
                    let elements = [Element { term: list, kept: true }, Element { term: end, kept: false }];
                    all.extend(
                        self.multiply(&elements, &[span; 2], Host::at(span))?
                            .into_iter()
                            .map(|it| it.pick(&[0])),
                    );
                }
            }
            Shape::Group(choices) => {
                for elements in choices {
                    let kept = if self.terms.all[term].ty.is_unit() { Vec::new() } else { kept(&elements) };
                    let product = self.multiply(&elements, &vec![span; elements.len()], Host::at(span))?;
                    all.extend(product.into_iter().map(|partial| partial.pick(&kept)));
                }
            }
            Shape::Spanned(inner) => {
                let pair = |value, length| Value::Pick {
                    parts: vec![value, Value::Span(0..length)],
                    kept: vec![0, 1],
                };
                all.extend(self.choices(inner, span)?.iter().map(|choice| choice.clone().map(pair)));
            }
            // As a token it causes no further errors.
            Shape::Faulty => all.push(single(Symbol::Token(TokenId::END), span)),
        }
        Ok(all)
    }

    pub(super) fn mark_reachable(&mut self) {
        let Grammar { rules, alternatives, entries, .. } = &mut self.grammar;
        let mut pending: Vec<RuleId> = entries.iter().map(|entry| alternatives[entry.start].rule).collect();
        while let Some(rule) = pending.pop() {
            if !std::mem::replace(&mut rules[rule].reachable, true) {
                pending.extend(rules[rule].alternatives.iter().flat_map(|&id| alternatives[id].rules()));
            }
        }
    }
}

fn single(symbol: Symbol, span: Span) -> Choice {
    Choice { symbols: vec![symbol], spans: vec![span], ..Choice::empty(Value::Symbol(0)) }
}
