//! Resolves names, expands repetition, groups, parameters and `%inline`, and checks the result.

mod actions;
mod checks;
mod expand;
mod lexing;
mod names;
mod precedence;
mod recovery;
mod sequence;
mod terms;
mod tokens;
mod unused;

use std::collections::BTreeMap;

use super::*;
use crate::base::{FastMap, FastSet, IdVec};
use crate::source::{Diagnostic, Diagnostics, Failed, Severity};
use crate::syntax::ast::{self, Syntax, TokenRef};
use crate::syntax::{check_rust, rust};

const DEFAULT_MAX_DEPTH: usize = 100_000;

pub fn lower(syntax: &Syntax, diagnostics: &mut Diagnostics) -> Result<Language, Failed> {
    let language = lower_unchecked(syntax, Severity::Error, diagnostics)?;
    diagnostics.check().map(|()| language)
}

/// Like `lower`, but goes on past most errors. The result is then good only for finding more.
///
/// `cycles` is what a rule that derives itself counts as: it can be analysed, but not parsed with.
pub fn lower_unchecked(
    syntax: &Syntax,
    cycles: Severity,
    diagnostics: &mut Diagnostics,
) -> Result<Language, Failed> {
    check_rust(syntax, diagnostics);
    let Some(first_rule) = syntax.rules.first() else {
        diagnostics.check()?;
        let error = Diagnostic::error("the grammar has no rules")
            .help("a rule looks like `Sum = Sum \"+\" \"n\" | \"n\";`");
        return Err(diagnostics.fail(error));
    };
    let mut lowering = Lowering::new(syntax, diagnostics);
    lowering.declare_tokens(first_rule.span);
    lowering.declare_rules();
    lowering.resolve_names();
    lowering.declare_fallbacks();
    lowering.declare_precedence();
    let lexicon = lowering.lexicon();
    let entries = lowering.entries()?;
    lowering.expand_all(&entries)?;
    lowering.declare_stand_ins();
    let on_errors = lowering.on_errors();
    lowering.mark_reachable();
    checks::endless_rules(&lowering.grammar, lowering.diagnostics);
    checks::cycles(&lowering.grammar, cycles, lowering.diagnostics);
    lowering.warn_of_unused(&entries);

    if let Some(depth) = syntax.max_depth.as_ref().filter(|depth| depth.value == 0) {
        lowering.diagnostics.push(Diagnostic::error("`%max_depth` must be at least 1").at(depth.span));
    }
    let Lowering { grammar, semantics, .. } = lowering;
    let annotated = grammar.error_token.is_some() || !syntax.recovers.is_empty();
    let max_depth = syntax.max_depth.as_ref().map_or(DEFAULT_MAX_DEPTH, |depth| depth.value);
    Ok(Language {
        grammar,
        lexicon,
        semantics,
        on_errors,
        max_depth,
        repair: syntax.repair.is_some() || !annotated,
    })
}

/// The work in progress. Each module of this folder adds the methods for its part.
struct Lowering<'a> {
    syntax: &'a Syntax,
    diagnostics: &'a mut Diagnostics,
    grammar: Grammar,
    semantics: Semantics,
    has_lexer: bool,
    names: BTreeMap<&'a str, names::Meaning>,
    /// By text, in lower case under `%ignore_case`.
    literals: FastMap<String, TokenId>,
    /// Each declaration with the token that it declares.
    declarations: Vec<(&'a ast::TokenDecl, TokenId)>,
    /// The first declaration of each token in each mode that has it.
    places: FastMap<(TokenId, &'a str), Span>,
    definitions: IdVec<names::DefinitionId, names::Definition<'a>>,
    /// The levels of the names in precedence lines that are no tokens.
    marker_levels: FastMap<TokenRef, LevelId>,
    /// The names after a `%prec` that have no level, and need no further report of that.
    levelless: FastSet<TokenRef>,
    modes: BTreeMap<&'a str, ModeId>,
    terms: terms::Terms,
    expansion: expand::Expansion,
}

impl<'a> Lowering<'a> {
    fn new(syntax: &'a Syntax, diagnostics: &'a mut Diagnostics) -> Self {
        let grammar = Grammar {
            tokens: IdVec::new(),
            rules: IdVec::new(),
            alternatives: IdVec::new(),
            entries: Vec::new(),
            levels: IdVec::new(),
            error_token: None,
            method: syntax.method.clone(),
            expect: syntax.expect.clone(),
            expect_rr: syntax.expect_rr.clone(),
        };
        let user_names = syntax.fragments().into_iter().flat_map(|(_, code)| rust::names(&code.value));
        let param_names = syntax.params.iter().map(|param| param.name.value.as_str());
        let semantics = Semantics {
            uses: distinct(&syntax.uses, |code| code.value.clone()),
            error_type: syntax.error_type.as_ref().map(|code| Type::of_value(code, &[])),
            params: distinct(&syntax.params, |param| format!("{}: {}", param.name.value, param.ty.value)),
            generics: distinct(&syntax.generics, |code| code.value.clone()),
            text_type: Type::text(syntax.byte_input.is_some()),
            token_type: syntax.token_type.as_ref().map(|code| Type::of_value(code, &[])),
            tokens: IdVec::new(),
            rules: IdVec::new(),
            values: IdVec::new(),
            actions: IdVec::new(),
            user_names: user_names.chain(param_names).map(str::to_owned).collect(),
        };
        Self {
            syntax,
            diagnostics,
            grammar,
            semantics,
            has_lexer: syntax.token_type.is_none() && tokens::first_without_pattern(syntax).is_none(),
            names: BTreeMap::new(),
            literals: FastMap::default(),
            declarations: Vec::new(),
            places: FastMap::default(),
            definitions: IdVec::new(),
            marker_levels: FastMap::default(),
            levelless: syntax.tokens.iter().filter(|it| it.implied).map(|it| it.name.value.clone()).collect(),
            modes: BTreeMap::new(),
            terms: terms::Terms::default(),
            expansion: expand::Expansion::default(),
        }
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    fn text_type(&self) -> Type {
        self.semantics.text_type.clone()
    }
}

/// A file and its imports may each state the same `use`, `%skip`, `%param` or `%generics`.
fn distinct<T: Clone>(items: &[T], key: fn(&T) -> String) -> Vec<T> {
    let mut seen = FastSet::default();
    items.iter().filter(|item| seen.insert(key(item))).cloned().collect()
}

fn defined_twice(name: &str, again: Span, first: Span) -> Diagnostic {
    Diagnostic::error(format!("`{name}` is defined twice"))
        .label(again, "defined again here")
        .label(first, "first defined here")
}
