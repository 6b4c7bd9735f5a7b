//! Gives each written alternative its value: its action's, or by the no-action rule.

use super::sequence::{Choice, Host, kept};
use super::terms::{Element, Shape, TermId};
use super::*;
use crate::syntax::Kind;
use crate::syntax::ast::{Binding, Code, TermKind};

impl Lowering<'_> {
    /// The expansions of one alternative of the rule `owner`.
    pub(super) fn written_choices(
        &mut self,
        owner: TermId,
        written: &ast::Alternative,
    ) -> Result<Vec<Choice>, Failed> {
        let Shape::Rule(definition, given) = &self.terms.all[owner].shape else {
            unreachable!("only rules are written")
        };
        let parameters = self.definitions[*definition].head.parameters.iter().map(|name| name.value.as_str());
        let arguments: Vec<_> = parameters.zip(given.iter().copied()).collect();
        let mut elements = self.elements(&written.parts, &arguments)?;
        let action = match &written.action {
            Some(code) => Some(self.written_action(owner, written, &mut elements, code)),
            None => self.default_action(owner, written, &mut elements),
        };
        let host = Host {
            span: written.span,
            precedence: written.prec.as_ref().map(|name| self.prec_level(name)),
            preference: written.preference.as_ref().map(|it| it.value),
        };
        let spans: Vec<Span> = written.parts.iter().map(|part| part.term.span).collect();
        let kept = kept(&elements);
        let finish = |parts, length| match action {
            Some(action) => Value::Call { action, parts, kept: kept.clone(), symbols: 0..length },
            None => Value::Pick { parts, kept: kept.clone() },
        };
        Ok(self.multiply(&elements, &spans, host)?.into_iter().map(|partial| partial.map(finish)).collect())
    }

    fn written_action(
        &mut self,
        owner: TermId,
        written: &ast::Alternative,
        elements: &mut [Element],
        code: &Code,
    ) -> ActionId {
        let mut bindings = Vec::new();
        for (part, element) in written.parts.iter().zip(&mut *elements) {
            element.kept = part.binding.is_some();
            self.check_binding(owner, part, element.term, code);
            if let Some(binding) = &part.binding {
                bindings.push((binding.clone(), self.terms.all[element.term].ty.clone()));
            }
        }
        self.alternative_action(owner, written, elements, bindings, Some(code))
    }

    /// Reports a name that would not give the action what its writer expects.
    fn check_binding(&mut self, owner: TermId, part: &ast::Part, term: TermId, code: &Code) {
        let Some(Binding { name, .. }) = &part.binding else {
            let Some(inner) =
                inner_binding(&part.term).filter(|it| rust::names(&code.value).contains(&it.value.as_str()))
            else {
                return;
            };
            let error = Diagnostic::error(format!("the action cannot see `{}`", inner.value))
                .label(inner.span, "this is inside a group")
                .help(format!(
                    "bind the whole part instead: `{}:{}`",
                    inner.value, self.terms.all[term].name
                ));
            return self.report(error);
        };
        let is_argument =
            matches!(&self.terms.all[owner].shape, Shape::Rule(_, given) if given.contains(&term));
        let terms::Term { name: symbol, ty, shape, .. } = &self.terms.all[term];
        if let Some(error) = self.mixed_group(term, part.term.span) {
            self.report(error);
        } else if ty.is_unit()
            && !is_argument
            && !name.value.starts_with('_')
            && matches!(shape, Shape::Token(_) | Shape::Rule(..))
        {
            let warning =
                Diagnostic::warning(format!("`{symbol}` has no value, so `{}` is `()`", name.value));
            let help = format!("give it a type where it is defined, as in `{symbol}: Type = …`");
            self.report(warning.at(name.span).help(help));
        }
    }

    /// Decides which elements make the value. Only a change of type needs a function.
    fn default_action(
        &mut self,
        owner: TermId,
        written: &ast::Alternative,
        elements: &mut [Element],
    ) -> Option<ActionId> {
        let terms::Term { ty, name, .. } = &self.terms.all[owner];
        if ty.is_unit() {
            elements.iter_mut().for_each(|element| element.kept = false);
            return None;
        }
        if let [only] = elements
            && (self.gives_only_text(only.term) && ty.is_reference()
                || self.terms.all[only.term].ty.resembles(ty))
        {
            only.kept = true;
        }
        // In `Pair<A, B>: (A, B) = A B;` both count, even if an argument is a literal.
        if let Shape::Rule(definition, ref given) = self.terms.all[owner].shape
            && !given.is_empty()
        {
            let head = self.definitions[definition].head;
            let in_type = head.ty.iter().flat_map(|code| rust::names(&code.value));
            let parameters: Vec<&str> =
                in_type.filter(|name| head.parameters.iter().any(|it| it.value == *name)).collect();
            for (part, element) in written.parts.iter().zip(&mut *elements) {
                if let TermKind::Name(name) = &part.term.value {
                    element.kept |= parameters.contains(&name.as_str());
                }
            }
        }
        let found = self.kept_type(elements);
        if found == *ty || elements.iter().any(|it| self.terms.all[it.term].shape == Shape::Faulty) {
            return None;
        }
        if found.is_unit() {
            let error = Diagnostic::error(format!("this alternative gives `{name}` no value"))
                .label(written.span, "it has no action, and none of its symbols has a value")
                .help(format!("add an action that makes a `{}`", ty.spell("")));
            let mut parts = written.parts.iter().zip(&*elements);
            let cause = parts.find_map(|(part, element)| self.mixed_group(element.term, part.term.span));
            self.report(cause.unwrap_or(error));
            return None;
        }
        if found.resembles(ty) || self.is_constant(elements) && *ty == found.made_static() {
            return None;
        }
        let values = written.parts.iter().zip(&*elements).filter(|(_, element)| element.kept).enumerate();
        let bindings = values.map(|(at, (part, element))| {
            let name = Located { value: format!("value{}", at + 1), span: part.term.span };
            (Binding { name, mutable: false }, self.terms.all[element.term].ty.clone())
        });
        let bindings = bindings.collect();
        Some(self.alternative_action(owner, written, elements, bindings, None))
    }

    /// Whether the value is one literal that is always spelled the same way.
    fn is_constant(&self, elements: &[Element]) -> bool {
        let [only] = elements else { return false };
        match &self.terms.all[only.term].shape {
            Shape::Token(token) => self.semantics.tokens[*token].value == TokenValue::Constant,
            Shape::Group(choices) => choices.iter().all(|choice| self.is_constant(choice)),
            _ => false,
        }
    }

    /// A group whose choices differ in type has no value. That is a fault only where one is wanted.
    fn mixed_group(&self, term: TermId, span: Span) -> Option<Diagnostic> {
        match &self.terms.all[term].shape {
            &(Shape::Optional(inner)
            | Shape::List(inner, _)
            | Shape::MaybeList(inner, _)
            | Shape::Spanned(inner)) => self.mixed_group(inner, span),
            Shape::Group(choices) => {
                if choices.iter().flatten().any(|it| self.terms.all[it.term].shape == Shape::Faulty) {
                    return None;
                }
                let [one, other] = [&choices[0], self.odd_choice(choices)?].map(|choice| {
                    let name = if choice.is_empty() { "%empty".into() } else { self.sequence_name(choice) };
                    match self.kept_type(choice) {
                        ty if ty.is_unit() => format!("`{name}` has no value"),
                        ty => format!("`{name}` gives `{}`", ty.spell("")),
                    }
                });
                let error = Diagnostic::error("the choices of this group differ in type");
                let error = error.label(span, format!("{one}, but {other}"));
                Some(error.help(
                    "write an `%inline` rule that has the type, with an action where a choice needs one",
                ))
            }
            _ => None,
        }
    }

    fn alternative_action(
        &mut self,
        owner: TermId,
        written: &ast::Alternative,
        elements: &[Element],
        bindings: Vec<(Binding, Type)>,
        code: Option<&Code>,
    ) -> ActionId {
        let fallible = code.is_some_and(|code| self.is_fallible(code));
        let terms = &self.terms.all;
        self.semantics.actions.push(UserAction {
            owner: terms[owner].name.clone(),
            role: Role::Alternative(elements.iter().map(|it| terms[it.term].name.clone()).collect()),
            docs: written.docs.clone(),
            span: written.span,
            bindings,
            result: terms[owner].ty.clone(),
            code: code.cloned(),
            fallible,
        })
    }

    /// An action with no bindings: a token's, a `%default` or a `%recover`.
    pub(super) fn simple_action(
        &mut self,
        owner: &str,
        role: Role,
        span: Span,
        code: &Code,
        result: Type,
    ) -> ActionId {
        let (owner, fallible) = (owner.to_owned(), self.is_fallible(code));
        let (docs, bindings, code) = (Vec::new(), Vec::new(), Some(code.clone()));
        self.semantics.actions.push(UserAction { owner, role, docs, span, bindings, result, code, fallible })
    }

    fn is_fallible(&mut self, code: &Code) -> bool {
        let words = rust::split(&code.value);
        let question = words.iter().find(|(kind, _)| *kind == Kind::Mark(b'?'));
        if self.semantics.error_type.is_some() {
            let fails = |pair: &[(Kind, &str)]| {
                matches!((pair[0].1, pair[1].1), ("return", "Err" | "Ok") | ("bail" | "ensure", "!"))
            };
            return question.is_some() || words.windows(2).any(fails);
        }
        // In a closure, function or macro, a `?` is none of our business.
        let may_be_nested = words.iter().any(|(_, word)| matches!(*word, "|" | "fn" | "async" | "!"));
        if let Some((_, mark)) = question.filter(|_| !may_be_nested && !self.syntax.is_partial) {
            let at = mark.as_ptr().addr() - code.value.as_ptr().addr();
            let error = Diagnostic::error("an action can use `?` only if the grammar has an error type")
                .at(code.span.part(at..at + 1))
                .help("declare one, such as `%error Box<dyn std::error::Error>;`");
            self.report(error);
        }
        false
    }
}

/// The first name bound inside `term`.
fn inner_binding(term: &ast::Term) -> Option<&ast::Name> {
    match &term.value {
        TermKind::Name(_) | TermKind::Literal(_) => None,
        TermKind::Apply(_, arguments) => arguments.iter().find_map(inner_binding),
        TermKind::Optional(inner) | TermKind::Star(inner) | TermKind::Plus(inner) => inner_binding(inner),
        TermKind::Group(choices) => choices.iter().flatten().find_map(|part| {
            part.binding.as_ref().map(|binding| &binding.name).or_else(|| inner_binding(&part.term))
        }),
    }
}
