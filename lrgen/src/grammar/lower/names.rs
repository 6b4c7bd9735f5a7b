//! What each name means, and which rules are entry points.

use super::terms::Builtin;
use super::*;
use crate::base::{count, define_id};
use crate::syntax::ast::{Name, Part, Term, TermKind};

define_id!(DefinitionId);

#[derive(Clone, Copy)]
pub enum Meaning {
    Token(TokenId),
    Rule(DefinitionId),
}

/// A rule as written, with its `|=` additions.
pub struct Definition<'a> {
    pub head: &'a ast::Rule,
    pub alternatives: Vec<&'a ast::Alternative>,
    pub mentions: Vec<Meaning>,
}

impl Definition<'_> {
    /// Whether it becomes exactly one rule.
    pub fn is_plain(&self) -> bool {
        !self.head.inline && self.head.parameters.is_empty()
    }
}

impl<'a> Lowering<'a> {
    pub(super) fn declare_rules(&mut self) {
        for head in self.syntax.rules.iter().filter(|rule| !rule.extends) {
            let name = &head.name;
            if let Some(&first) = self.names.get(name.value.as_str()) {
                let error = match first {
                    Meaning::Token(token) => {
                        defined_twice(&name.value, name.span, self.grammar.tokens[token].span)
                    }
                    Meaning::Rule(rule) => {
                        defined_twice(&name.value, name.span, self.definitions[rule].head.name.span)
                            .help("join the two with `|`, or write the second with `|=` to add alternatives")
                    }
                };
                self.report(error);
                continue;
            }
            self.check_distinct(head.parameters.iter());
            let definition = Definition { head, alternatives: Vec::new(), mentions: Vec::new() };
            self.names.insert(&name.value, Meaning::Rule(self.definitions.push(definition)));
        }
        let params = self.semantics.params.clone();
        self.check_distinct(params.iter().map(|param| &param.name));
        params.iter().for_each(|param| self.check_bindable(&param.name));
    }

    /// The rule that a directive or a `|=` names.
    pub(super) fn definition(&mut self, name: &Name) -> Option<DefinitionId> {
        match self.names.get(name.value.as_str()) {
            Some(&Meaning::Rule(definition)) => return Some(definition),
            _ if self.syntax.unread_names.contains(&name.value) => {}
            _ => {
                let error = Diagnostic::error(format!("there is no rule `{}`", name.value)).at(name.span);
                let known = self.definitions.iter().map(|it| it.head.name.value.as_str());
                let error = self.diagnostics.suggest(error, &name.value, known);
                self.report(error);
            }
        }
        None
    }

    /// Checks every name once, in rules that are never expanded too, and declares the literals.
    pub(super) fn resolve_names(&mut self) {
        for rule in &self.syntax.rules {
            let is_token = matches!(self.names.get(rule.name.value.as_str()), Some(Meaning::Token(_)));
            let Some(owner) = (rule.extends || !is_token).then(|| self.definition(&rule.name)).flatten()
            else {
                continue;
            };
            if rule.extends
                && (rule.public
                    || rule.inline
                    || rule.ty.is_some()
                    || rule.display.is_some()
                    || !rule.parameters.is_empty())
            {
                let error = Diagnostic::error("`|=` only adds alternatives").at(rule.name.span);
                self.report(error.help("say the rest where the rule is defined with `=`"));
            }
            for alternative in &rule.alternatives {
                self.definitions[owner].alternatives.push(alternative);
                self.resolve_parts(&alternative.parts, owner);
                let bound =
                    alternative.parts.iter().flat_map(|part| &part.binding).map(|binding| &binding.name);
                self.check_distinct(bound.clone().filter(|name| name.value != "_"));
                bound.for_each(|name| self.check_bindable(name));
            }
        }
    }

    fn resolve_parts(&mut self, parts: &'a [Part], owner: DefinitionId) {
        parts.iter().for_each(|part| self.resolve_term(&part.term, owner));
    }

    fn resolve_term(&mut self, term: &'a Term, owner: DefinitionId) {
        match &term.value {
            TermKind::Name(name) => self.resolve_name(name, term.span, 0, owner),
            TermKind::Literal(text) => {
                let token = self.literal(text, term.span);
                self.definitions[owner].mentions.push(Meaning::Token(token));
            }
            TermKind::Apply(name, arguments) => {
                self.resolve_name(&name.value, name.span, arguments.len(), owner);
                arguments.iter().for_each(|argument| self.resolve_term(argument, owner));
            }
            TermKind::Optional(inner) | TermKind::Star(inner) | TermKind::Plus(inner) => {
                self.resolve_term(inner, owner)
            }
            TermKind::Group(choices) => choices.iter().for_each(|parts| self.resolve_parts(parts, owner)),
        }
    }

    fn resolve_name(&mut self, name: &'a str, span: Span, arguments: usize, owner: DefinitionId) {
        let parameters = &self.definitions[owner].head.parameters;
        let (wanted, defined_at) = if parameters.iter().any(|parameter| parameter.value == name) {
            (0, None)
        } else if let Some(&meaning) = self.names.get(name) {
            self.definitions[owner].mentions.push(meaning);
            match meaning {
                Meaning::Token(_) => (0, None),
                Meaning::Rule(rule) => {
                    let head = self.definitions[rule].head;
                    (head.parameters.len(), Some(head.name.span))
                }
            }
        } else if let Some(builtin) = Builtin::named(name) {
            (builtin.arity(), None)
        } else if name == "error" {
            self.declare_error_token(span);
            return self.resolve_name(name, span, arguments, owner);
        } else {
            return self.report_undefined(name, span, owner);
        };
        if arguments != wanted {
            let message = format!("`{name}` takes {}, but is given {arguments}", count(wanted, "argument"));
            let error = Diagnostic::error(message).at(span);
            self.report(defined_at.into_iter().fold(error, |error, span| error.label(span, "defined here")));
        }
    }

    fn declare_error_token(&mut self, span: Span) {
        let token = self.add_token("error".into(), None, span);
        self.grammar.tokens[token].insertable = false;
        self.semantics.tokens[token].ty = Type::span();
        self.grammar.error_token = Some(token);
        self.names.insert("error", Meaning::Token(token));
    }

    fn report_undefined(&mut self, name: &str, span: Span, owner: DefinitionId) {
        if self.syntax.unread_names.contains(name) {
            return;
        }
        let mut error = Diagnostic::error(format!("`{name}` is not defined"))
            .label(span, "no rule or token has this name");
        let parameters = self.definitions[owner].head.parameters.iter().map(|it| it.value.as_str());
        let known = parameters.chain(self.names.keys().copied()).chain(Builtin::NAMES);
        error = self.diagnostics.suggest(error, name, known);
        if error.notes.is_empty() && !name.contains(char::is_uppercase) {
            error = error.help(format!("to match this text, put it in quotes: `\"{name}\"`"));
        }
        self.report(error);
    }

    fn check_distinct<'n>(&mut self, names: impl Iterator<Item = &'n Name>) {
        let mut seen = FastMap::default();
        for name in names {
            if let Some(first) = seen.insert(&name.value, name.span) {
                self.report(defined_twice(&name.value, name.span, first));
            }
        }
    }

    /// Other keywords become raw identifiers; these four cannot.
    fn check_bindable(&mut self, name: &Name) {
        if matches!(name.value.as_str(), "self" | "Self" | "super" | "crate") {
            self.report(
                Diagnostic::error(format!("Rust does not allow a variable called `{}`", name.value))
                    .at(name.span),
            );
        }
    }

    /// The `pub` rules, or else the first.
    pub(super) fn entries(&mut self) -> Result<Vec<DefinitionId>, Failed> {
        let definitions = &self.definitions;
        let mut entries: Vec<_> = definitions.ids().filter(|&id| definitions[id].head.public).collect();
        if entries.is_empty() {
            entries.extend(
                definitions.ids().find(|&id| definitions[id].is_plain()).or(definitions.ids().next()),
            );
        }
        for definition in entries.iter().map(|&id| &definitions[id]).filter(|it| !it.is_plain()) {
            let error = Diagnostic::error("an entry point cannot be `%inline` or have parameters");
            self.diagnostics.push(error.at(definition.head.name.span).help("add a `pub` rule that uses it"));
        }
        entries.retain(|&id| definitions[id].is_plain());
        if entries.is_empty() { Err(Failed) } else { Ok(entries) }
    }
}
