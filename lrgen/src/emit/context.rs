//! The names and types that the parts of a module share.

use super::code::Generated;
use super::generics::Generics;
use super::names::{self, Scope};
use super::{Parser, actions};
use crate::base::IdVec;
use crate::grammar::{ActionId, Grammar, Semantics, Symbol, TokenId, Type};
use crate::source::Sources;
use crate::syntax::rust;
use crate::tables::StackId;

pub struct Context<'a> {
    pub parser: Parser<'a>,
    pub sources: &'a Sources,
    pub grammar: &'a Grammar,
    pub semantics: &'a Semantics,
    /// The module's own items. None has a name that the user's code mentions.
    pub rt: String,
    pub token_enum: String,
    pub action_struct: String,
    pub values_struct: String,
    pub tables_module: String,
    pub classify: String,
    pub module_scope: Scope,
    /// The entry points' own arguments and variables, unlike any `%param`.
    pub input: String,
    pub token: String,
    pub span: String,
    pub values: String,
    pub generics: Generics,
    pub variants: IdVec<TokenId, String>,
    pub stacks: IdVec<StackId, String>,
    pub functions: IdVec<ActionId, actions::Function>,
}

impl<'a> Context<'a> {
    pub fn new(parser: Parser<'a>) -> Self {
        let (grammar, semantics) = (&parser.language.grammar, &parser.language.semantics);
        let mut module_scope = Scope::avoiding(semantics.user_names.clone());
        let mut arguments =
            Scope::avoiding(semantics.params.iter().map(|param| param.name.value.clone()).collect());
        let has_lexer = parser.language.lexicon.is_some();
        let all_generics = Generics::new(&semantics.generics);
        let needs_input = has_lexer
            || semantics.user_names.contains("'input")
            || (parser.storage.stacks.iter().chain(&semantics.error_type).chain(&semantics.token_type))
                .chain(semantics.tokens.iter().filter(|it| it.is_carried()).map(|it| &it.ty))
                .any(|ty| ty.spell("").contains("'input"));
        let mut fields = Scope::default();
        Self {
            parser,
            sources: parser.sources,
            grammar,
            semantics,
            rt: module_scope.claim("rt"),
            token_enum: if has_lexer { module_scope.claim("Token") } else { "Token".into() },
            action_struct: module_scope.claim("Action"),
            values_struct: module_scope.claim("Values"),
            tables_module: module_scope.claim("tables"),
            classify: module_scope.claim("token_number"),
            module_scope,
            input: arguments.claim(if has_lexer { "input" } else { "tokens" }),
            token: arguments.claim("token"),
            span: arguments.claim("span"),
            values: arguments.claim("values"),
            variants: variants(grammar),
            stacks: parser.storage.stacks.iter().map(|ty| fields.claim(&stack_name(ty))).collect(),
            functions: actions::functions(semantics, &all_generics),
            generics: if needs_input { all_generics } else { all_generics.without_input() },
        }
    }

    pub fn spell(&self, ty: &Type) -> String {
        ty.spell(&format!("{}::", self.rt))
    }

    /// Writes a type so that rustc's complaints about it can be traced to the grammar.
    pub fn put_type(&self, out: &mut Generated, ty: &Type) {
        out.copy(&self.spell(ty), ty.origin);
    }

    pub fn error_type(&self) -> String {
        self.semantics.error_type.as_ref().map_or(format!("{}::Infallible", self.rt), |ty| self.spell(ty))
    }

    pub fn is_bytes(&self) -> bool {
        self.semantics.text_type == Type::text(true)
    }

    /// What the lexer or the user hands over for each token.
    pub fn token_type(&self) -> String {
        match (&self.parser.language.lexicon, &self.semantics.token_type) {
            (Some(_), _) => self.spell(&self.semantics.text_type),
            (None, Some(ty)) => self.spell(ty),
            (None, None) => format!("{}{}", self.token_enum, self.token_generics().apply()),
        }
    }

    /// Those that the values in the plain `Token` enum need.
    pub fn token_generics(&self) -> Generics {
        let types: Vec<String> =
            self.semantics.tokens.iter().filter(|it| it.is_carried()).map(|it| it.ty.spell("")).collect();
        self.generics.mentioned(&types.iter().flat_map(|ty| rust::names(ty)).collect::<Vec<_>>())
    }

    /// The field of the stack that holds the symbol's value.
    pub fn stack_of(&self, symbol: Symbol) -> Option<&str> {
        self.parser.storage.of(symbol).map(|stack| self.stacks[stack].as_str())
    }

    /// The function that is given the symbol's value: its stack's `push`, or `drop`.
    pub fn taker_of(&self, symbol: Symbol) -> String {
        self.stack_of(symbol).map_or("::core::mem::drop".into(), |stack| format!("self.{stack}.push"))
    }

    /// `, env: &mut Env`
    pub fn declare_params(&self) -> String {
        let declare = |(name, ty): (String, String)| format!(", {name}: {ty}");
        self.params().map(declare).collect()
    }

    /// `(env,)`
    pub fn param_tuple(&self) -> String {
        tuple(self.params().map(|(name, _)| name))
    }

    /// `(&mut Env,)`
    pub fn param_tuple_type(&self) -> String {
        tuple(self.params().map(|(_, ty)| ty))
    }

    fn params(&self) -> impl Iterator<Item = (String, String)> {
        self.semantics.params.iter().map(|it| (names::identifier(&it.name.value), actions::param_type(it)))
    }
}

fn tuple(parts: impl Iterator<Item = String>) -> String {
    match parts.collect::<Vec<_>>().as_slice() {
        [only] => format!("({only},)"),
        parts => format!("({})", parts.join(", ")),
    }
}

/// Named tokens keep their names, which come first so that no literal can take one.
fn variants(grammar: &Grammar) -> IdVec<TokenId, String> {
    let mut scope = Scope::default();
    let named: Vec<_> = grammar
        .tokens
        .iter()
        .map(|it| names::is_identifier(&it.name).then(|| scope.claim(&it.name)))
        .collect();
    let variants = grammar.tokens.iter().zip(named);
    variants
        .map(|(token, name)| {
            name.unwrap_or_else(|| scope.claim(&names::camel(&names::words_of(&token.name))))
        })
        .collect()
}

fn stack_name(ty: &Type) -> String {
    let spelled = ty.spell("");
    let words = rust::split(&spelled);
    let is_last_segment =
        |at: &usize| words.get(at + 1).is_none_or(|next| next.1 != ":") && names::is_identifier(words[*at].1);
    let mut name: Vec<String> = (0..words.len())
        .filter(is_last_segment)
        .flat_map(|at| names::words_of(words[at].1))
        .take(4)
        .collect();
    name.retain(|word| word.starts_with(char::is_alphabetic));
    name.push("stack".into());
    names::snake(&name)
}
