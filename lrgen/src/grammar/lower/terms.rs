//! Terms with their names resolved and their arguments filled in. Equal terms are one term, so
//! `Stmt+` is one rule however often it is written.

use super::names::{DefinitionId, Meaning};
use super::*;
use crate::base::define_id;
use crate::syntax::ast::TermKind;

define_id!(TermId);

/// A name or type this long, in bytes, or this deep comes from arguments that grow without end.
const MAX_SPELLING: usize = 4096;
const MAX_ARGUMENT_DEPTH: usize = 100;
/// What a term's name and type cost towards the limit on expansion.
const BYTES_PER_STEP: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Builtin {
    Sep,
    Sep1,
    SepEnd,
    Spanned,
}

impl Builtin {
    pub const NAMES: [&str; 4] = ["Sep", "Sep1", "SepEnd", "Spanned"];

    pub fn named(name: &str) -> Option<Self> {
        let all = [Self::Sep, Self::Sep1, Self::SepEnd, Self::Spanned];
        Self::NAMES.iter().position(|&known| known == name).map(|at| all[at])
    }

    pub fn arity(self) -> usize {
        if self == Self::Spanned { 1 } else { 2 }
    }
}

/// A term in a sequence.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Element {
    pub term: TermId,
    /// Whether the sequence's value uses this one.
    pub kept: bool,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Shape {
    Token(TokenId),
    Rule(DefinitionId, Vec<TermId>),
    Optional(TermId),
    /// One or more items, perhaps with a separator.
    List(TermId, Option<TermId>),
    /// Nothing, or this list, perhaps with this token after it.
    MaybeList(TermId, Option<TermId>),
    Group(Vec<Vec<Element>>),
    Spanned(TermId),
    /// Stands for a name that has been reported.
    Faulty,
}

impl Shape {
    fn parts(&self) -> Vec<TermId> {
        match self {
            Self::Token(_) | Self::Faulty => Vec::new(),
            Self::Rule(_, arguments) => arguments.clone(),
            Self::Optional(inner) | Self::Spanned(inner) => vec![*inner],
            Self::List(first, second) | Self::MaybeList(first, second) => {
                second.iter().chain([first]).copied().collect()
            }
            Self::Group(choices) => choices.iter().flatten().map(|element| element.term).collect(),
        }
    }
}

pub struct Term {
    pub shape: Shape,
    pub name: String,
    /// What a binding of it gets.
    pub ty: Type,
    /// Whether it counts as a value in an alternative with no action.
    pub valued: bool,
    /// Its first use.
    pub span: Span,
    /// How deep terms nest in it.
    depth: usize,
}

#[derive(Default)]
pub struct Terms {
    pub all: IdVec<TermId, Term>,
    by_shape: FastMap<Shape, TermId>,
}

/// The arguments of the rule being expanded.
pub type Arguments<'a> = [(&'a str, TermId)];

impl Lowering<'_> {
    pub(super) fn term(&mut self, term: &ast::Term, arguments: &Arguments<'_>) -> Result<TermId, Failed> {
        let shape = match &term.value {
            TermKind::Literal(text) => Shape::Token(self.literal(text, term.span)),
            TermKind::Name(name) => match arguments.iter().find(|(parameter, _)| parameter == name) {
                Some(&(_, argument)) => return Ok(argument),
                None => self.apply(name, Vec::new(), term.span)?,
            },
            TermKind::Apply(name, given) => {
                let given = given.iter().map(|it| self.term(it, arguments)).collect::<Result<_, _>>()?;
                self.apply(&name.value, given, term.span)?
            }
            TermKind::Optional(inner) => Shape::Optional(self.term(inner, arguments)?),
            TermKind::Plus(inner) => Shape::List(self.term(inner, arguments)?, None),
            TermKind::Star(inner) => {
                let list = Shape::List(self.term(inner, arguments)?, None);
                Shape::MaybeList(self.intern(list, term.span)?, None)
            }
            TermKind::Group(choices) => {
                let choices: Result<Vec<_>, _> =
                    choices.iter().map(|parts| self.elements(parts, arguments)).collect();
                let mut choices = choices?;
                // Where every choice is text, as in `("+" | "-")` or `(NAME | "get")`, a literal gives its own.
                if choices.iter().all(|it| self.is_lone_literal(it) || self.kept_type(it) == self.text_type())
                {
                    choices.iter_mut().filter(|it| self.is_lone_literal(it)).for_each(|it| it[0].kept = true);
                }
                Shape::Group(choices)
            }
        };
        self.intern(shape, term.span)
    }

    pub(super) fn gives_only_text(&self, term: TermId) -> bool {
        !self.terms.all[term].valued && self.terms.all[term].ty == self.text_type()
    }

    fn is_lone_literal(&self, choice: &[Element]) -> bool {
        matches!(choice, [only] if self.gives_only_text(only.term))
    }

    /// The first choice whose type is not that of the group's first.
    pub(super) fn odd_choice<'c>(&self, choices: &'c [Vec<Element>]) -> Option<&'c Vec<Element>> {
        let first = self.kept_type(&choices[0]);
        choices[1..].iter().find(|choice| !self.kept_type(choice).resembles(&first))
    }

    /// Keeps the parts that the no-action rule keeps.
    pub(super) fn elements(
        &mut self,
        parts: &[ast::Part],
        arguments: &Arguments<'_>,
    ) -> Result<Vec<Element>, Failed> {
        let element = |part: &ast::Part| {
            let term = self.term(&part.term, arguments)?;
            let Term { valued, ty, .. } = &self.terms.all[term];
            Ok(Element { term, kept: *valued || part.binding.is_some() && !ty.is_unit() })
        };
        parts.iter().map(element).collect()
    }

    fn apply(&mut self, name: &str, given: Vec<TermId>, span: Span) -> Result<Shape, Failed> {
        Ok(match (self.names.get(name), Builtin::named(name), given.as_slice()) {
            (Some(&Meaning::Token(token)), _, []) => Shape::Token(token),
            (Some(&Meaning::Rule(rule)), ..)
                if self.definitions[rule].head.parameters.len() == given.len() =>
            {
                Shape::Rule(rule, given)
            }
            (None, Some(Builtin::Spanned), &[inner]) => Shape::Spanned(inner),
            (None, Some(Builtin::Sep1), &[item, separator]) => Shape::List(item, Some(separator)),
            (None, Some(builtin @ (Builtin::Sep | Builtin::SepEnd)), &[item, separator]) => {
                let list = self.intern(Shape::List(item, Some(separator)), span)?;
                Shape::MaybeList(list, (builtin == Builtin::SepEnd).then_some(separator))
            }
            _ => Shape::Faulty,
        })
    }

    pub(super) fn intern(&mut self, shape: Shape, span: Span) -> Result<TermId, Failed> {
        if let Some(&term) = self.terms.by_shape.get(&shape) {
            return Ok(term);
        }
        let name = self.name_of(&shape);
        let (ty, valued) = self.type_of(&shape);
        let depth = shape.parts().into_iter().map(|part| self.terms.all[part].depth + 1).max().unwrap_or(0);
        if matches!(&shape, Shape::Rule(_, arguments) if !arguments.is_empty())
            && (name.len().max(ty.size()) > MAX_SPELLING || depth > MAX_ARGUMENT_DEPTH)
        {
            return Err(self.diagnostics.fail(endless(&name, span)));
        }
        self.spend(1 + (name.len() + ty.size()) / BYTES_PER_STEP, span)?;
        let term = self.terms.all.push(Term { shape: shape.clone(), name, ty, valued, span, depth });
        self.terms.by_shape.insert(shape, term);
        Ok(term)
    }

    pub(super) fn sequence_name(&self, elements: &[Element]) -> String {
        elements.iter().map(|it| self.terms.all[it.term].name.as_str()).collect::<Vec<_>>().join(" ")
    }

    fn name_of(&self, shape: &Shape) -> String {
        let name = |term: &TermId| self.terms.all[*term].name.as_str();
        match shape {
            Shape::Token(token) => self.grammar.tokens[*token].name.clone(),
            Shape::Rule(rule, arguments) => {
                let own = &self.definitions[*rule].head.name.value;
                let arguments = arguments.iter().map(name).collect::<Vec<_>>().join(", ");
                if arguments.is_empty() { own.clone() } else { format!("{own}<{arguments}>") }
            }
            Shape::Optional(inner) => format!("{}?", name(inner)),
            Shape::List(item, None) => format!("{}+", name(item)),
            Shape::List(item, Some(separator)) => format!("Sep1<{}, {}>", name(item), name(separator)),
            Shape::MaybeList(list, end) => match (&self.terms.all[*list].shape, end) {
                (Shape::List(item, None), _) => format!("{}*", name(item)),
                (_, None) => name(list).replacen("Sep1", "Sep", 1),
                (_, Some(_)) => name(list).replacen("Sep1", "SepEnd", 1),
            },
            Shape::Group(choices) => {
                format!(
                    "({})",
                    choices.iter().map(|it| self.sequence_name(it)).collect::<Vec<_>>().join(" | ")
                )
            }
            Shape::Spanned(inner) => format!("Spanned<{}>", name(inner)),
            Shape::Faulty => "?".into(),
        }
    }

    pub(super) fn kept_type(&self, elements: &[Element]) -> Type {
        Type::tuple(elements.iter().filter(|it| it.kept).map(|it| &self.terms.all[it.term].ty))
    }

    fn type_of(&self, shape: &Shape) -> (Type, bool) {
        let terms = &self.terms.all;
        match shape {
            Shape::Token(token) => (self.semantics.tokens[*token].ty.clone(), self.has_value(*token)),
            Shape::Rule(rule, arguments) => {
                let head = self.definitions[*rule].head;
                let parameters: Vec<_> = head
                    .parameters
                    .iter()
                    .zip(arguments)
                    .map(|(name, &it)| (name.value.as_str(), &terms[it].ty))
                    .collect();
                let ty = head.ty.as_ref().map_or(Type::unit(), |code| Type::of_value(code, &parameters));
                let valued = !ty.is_unit();
                (ty, valued)
            }
            Shape::Optional(inner) => (terms[*inner].ty.option(), terms[*inner].valued),
            Shape::List(item, _) => (terms[*item].ty.list(), terms[*item].valued),
            Shape::MaybeList(list, _) => (terms[*list].ty.clone(), terms[*list].valued),
            Shape::Spanned(inner) => (Type::tuple([&terms[*inner].ty, &Type::span()]), true),
            Shape::Group(choices)
                if self.odd_choice(choices).is_some() || self.kept_type(&choices[0]).is_unit() =>
            {
                (Type::unit(), false)
            }
            Shape::Group(choices) => {
                (self.kept_type(&choices[0]), !choices.iter().all(|choice| self.is_lone_literal(choice)))
            }
            Shape::Faulty => (Type::unit(), true),
        }
    }
}

fn endless(name: &str, span: Span) -> Diagnostic {
    const SHOWN: usize = 40;
    let start: String = name.chars().take(SHOWN).collect();
    let limits = format!("may have {MAX_SPELLING} bytes and nest {MAX_ARGUMENT_DEPTH} deep");
    Diagnostic::error("this expansion does not end")
        .label(span, format!("it has grown to `{start}…`"))
        .note(format!("an expanded name or type {limits}"))
        .help("a rule that uses itself must pass its parameters on unchanged")
}
