//! The table of tokens, with their values and fallbacks.

use super::names::Meaning;
use super::*;
use crate::syntax::ast::{TokenBody, TokenDecl};

/// With such a token there can be no built-in lexer.
pub fn first_without_pattern(syntax: &Syntax) -> Option<&TokenDecl> {
    syntax
        .tokens
        .iter()
        .find(|token| matches!((&token.name.value, &token.body), (TokenRef::Name(_), TokenBody::None)))
}

/// As a grammar spells it.
pub fn spelling(token: &TokenRef) -> String {
    match token {
        TokenRef::Name(name) => name.clone(),
        TokenRef::Literal(text) => format!("{text:?}"),
    }
}

fn literal_of(declaration: &TokenDecl) -> Option<&String> {
    match (&declaration.name.value, &declaration.body) {
        (TokenRef::Literal(text), _)
        | (_, TokenBody::Matcher(Located { value: Matcher::Literal(text), .. })) => Some(text),
        _ => None,
    }
}

impl<'a> Lowering<'a> {
    pub(super) fn declare_tokens(&mut self, end_span: Span) {
        self.add_token("$".into(), None, end_span);
        // Names come first, so that `%token IF = "if";` names `"if"` wherever it stands.
        let (named, literals): (Vec<_>, Vec<_>) =
            self.syntax.tokens.iter().partition(|token| matches!(token.name.value, TokenRef::Name(_)));
        for declaration in named.into_iter().chain(literals) {
            self.declare_token(declaration);
        }
    }

    pub(super) fn add_token(&mut self, name: String, literal: Option<&str>, span: Span) -> TokenId {
        let (ty, value) = match literal {
            None => (Type::unit(), TokenValue::None),
            Some(_) if self.has_lexer && self.syntax.ignore_case.is_some() => {
                (self.text_type(), TokenValue::Text)
            }
            Some(_) => (self.text_type(), TokenValue::Constant),
        };
        self.semantics.tokens.push(TokenSemantics {
            docs: Vec::new(),
            ty,
            value,
            default: None,
            variant: None,
        });
        let token = self.grammar.tokens.push(Token {
            name,
            literal: literal.map(str::to_owned),
            display: None,
            precedence: None,
            fallback: None,
            insertable: !self.grammar.tokens.is_empty(),
            span,
        });
        if let Some(text) = literal {
            self.literals.entry(self.literal_key(text)).or_insert(token);
        }
        token
    }

    fn literal_key(&self, text: &str) -> String {
        let is_unicode = self.syntax.byte_input.is_none();
        let fold = |letter: char| {
            let lower = letter.to_lowercase().next().filter(|lower| is_unicode && !lower.is_ascii());
            lower.unwrap_or(letter.to_ascii_lowercase())
        };
        if self.syntax.ignore_case.is_some() { text.chars().map(fold).collect() } else { text.to_owned() }
    }

    pub(super) fn find_token(&self, token: &TokenRef) -> Option<TokenId> {
        match token {
            TokenRef::Literal(text) => self.literals.get(&self.literal_key(text)).copied(),
            TokenRef::Name(name) => match self.names.get(name.as_str()) {
                Some(&Meaning::Token(token)) => Some(token),
                _ => None,
            },
        }
    }

    /// A literal is declared by use.
    pub(super) fn literal(&mut self, text: &str, span: Span) -> TokenId {
        if let Some(&token) = self.literals.get(&self.literal_key(text)) {
            return token;
        }
        let name = spelling(&TokenRef::Literal(text.to_owned()));
        if self.syntax.token_type.is_some() && !self.syntax.is_partial {
            let error = Diagnostic::error(format!("`%tokens` does not list `{name}`")).at(span);
            self.report(error.help(format!("add a line like `{name} = Token::Variant;` to it")));
        }
        self.add_token(name, Some(text), span)
    }

    fn declare_token(&mut self, declaration: &'a TokenDecl) {
        let (name, span) = (spelling(&declaration.name.value), declaration.name.span);
        if self.syntax.token_type.is_some() && !matches!(declaration.body, TokenBody::Variant(_)) {
            let error = Diagnostic::error("`%token` cannot be used together with `%tokens`").at(span);
            self.report(error.help(format!("list `{name}` in `%tokens` instead")));
        }
        if let (TokenRef::Literal(_), TokenBody::Matcher(matcher)) =
            (&declaration.name.value, &declaration.body)
        {
            self.report(
                Diagnostic::error("a literal matches its own text and takes no pattern").at(matcher.span),
            );
        }
        if let Some(token) = self.find_token(&declaration.name.value) {
            return self.declare_again(declaration, token);
        }
        let token = self.add_token(name, literal_of(declaration).map(String::as_str), span);
        if let TokenRef::Name(name) = &declaration.name.value {
            self.names.insert(name, Meaning::Token(token));
        }
        self.declarations.push((declaration, token));
        self.places.insert((token, declaration.lexing.mode_name()), span);
        self.grammar.tokens[token].display = declaration.display.clone();
        self.semantics.tokens[token].docs = declaration.docs.clone();
        self.declare_value(declaration, token);
    }

    /// One token may be matched in several modes.
    fn declare_again(&mut self, declaration: &'a TokenDecl, token: TokenId) {
        let (name, place) = (spelling(&declaration.name.value), (token, declaration.lexing.mode_name()));
        if let Some(&first) = self.places.get(&place) {
            return self.report(defined_twice(&name, declaration.name.span, first));
        }
        self.places.insert(place, declaration.name.span);
        // A literal that this mode spells in another way must take its text from the input.
        let is_respelled = matches!(declaration.body, TokenBody::Matcher(_))
            && literal_of(declaration) != self.grammar.tokens[token].literal.as_ref();
        let value = &mut self.semantics.tokens[token].value;
        if self.has_lexer && is_respelled && *value == TokenValue::Constant {
            *value = TokenValue::Text;
        }
        if declaration.ty.is_some() || declaration.action.is_some() || declaration.default.is_some() {
            let error = defined_twice(&name, declaration.name.span, self.grammar.tokens[token].span);
            self.report(
                error.note("another mode may match it too, but only the first gives its type and actions"),
            );
        }
        self.declarations.push((declaration, token));
    }

    fn declare_value(&mut self, declaration: &TokenDecl, token: TokenId) {
        let (name, span) = (self.grammar.tokens[token].name.clone(), declaration.name.span);
        let is_pattern =
            matches!(declaration.body, TokenBody::Matcher(Located { value: Matcher::Pattern(_), .. }));
        if let TokenBody::Variant(pattern) = &declaration.body {
            self.semantics.tokens[token].variant = Some(pattern.clone());
        }
        let ty = match (&declaration.ty, &declaration.action) {
            (Some(code), _) => Type::of_value(code, &[]),
            (None, Some(_)) => {
                let error = Diagnostic::error(format!("`{name}` has an action but no type")).at(span);
                return self.report(
                    error.help(format!("write `%token {name}: Type`, with `()` if it has no value")),
                );
            }
            (None, None) if is_pattern => self.text_type(),
            (None, None) => return,
        };
        let value = match &declaration.action {
            Some(code) if self.has_lexer => {
                TokenValue::Action(self.simple_action(&name, Role::Token, span, code, ty.clone()))
            }
            _ if ty.is_unit() => TokenValue::None,
            _ if !self.has_lexer => TokenValue::Carried,
            _ => {
                if ty != self.text_type() {
                    let error =
                        Diagnostic::error(format!("`{name}` has a type but no action to make its value"));
                    self.report(error.at(span).help("add one before the `;`, such as `{ text.parse()? }`"));
                }
                TokenValue::Text
            }
        };
        let default = declaration.default.as_ref();
        let default = default.map(|code| self.simple_action(&name, Role::Default, span, code, ty.clone()));
        self.grammar.tokens[token].insertable = ty.is_unit() || default.is_some();
        let semantics = &mut self.semantics.tokens[token];
        (semantics.ty, semantics.value, semantics.default) = (ty, value, default);
    }

    /// Whether the token counts as a value in an alternative with no action.
    pub(super) fn has_value(&self, token: TokenId) -> bool {
        let semantics = &self.semantics.tokens[token];
        let plain_literal = self.grammar.tokens[token].literal.is_some()
            && matches!(semantics.value, TokenValue::Constant | TokenValue::Text);
        !plain_literal && !semantics.ty.is_unit() && Some(token) != self.grammar.error_token
    }

    /// A token that a directive names.
    pub(super) fn known_token(&mut self, token: &Located<TokenRef>) -> Option<TokenId> {
        let found = self.find_token(&token.value);
        let name = spelling(&token.value);
        if found.is_none() && !self.is_unread(&token.value) {
            let error = Diagnostic::error(format!("`{name}` is not a token of this grammar")).at(token.span);
            let known = self.grammar.tokens.iter().map(|token| token.name.as_str());
            let error = self.diagnostics.suggest(error, &name, known);
            self.report(error);
        }
        found
    }

    pub(super) fn is_unread(&self, token: &TokenRef) -> bool {
        match token {
            TokenRef::Name(name) => self.syntax.unread_names.contains(name),
            TokenRef::Literal(_) => self.syntax.is_partial,
        }
    }

    pub(super) fn declare_fallbacks(&mut self) {
        let mut targets = FastSet::default();
        for fallback in &self.syntax.fallbacks {
            let Some(target) = self.known_token(&fallback.target.clone().map(TokenRef::Name)) else {
                continue;
            };
            for keyword in &fallback.keywords {
                let token = match &keyword.value {
                    TokenRef::Literal(text) => Some(self.literal(text, keyword.span)),
                    TokenRef::Name(_) => self.known_token(keyword),
                };
                let Some(token) = token else { continue };
                let tokens = &mut self.grammar.tokens;
                let is_target = targets.contains(&token);
                let fault = if token == target || is_target || tokens[target].fallback.is_some() {
                    "fallbacks cannot form a chain"
                } else if tokens[token].fallback.replace(target).is_some() {
                    "it already has a fallback"
                } else if !self.has_lexer && tokens[token].literal.is_none() && self.has_value(target) {
                    "with your own lexer, only a literal has a text to make the value from"
                } else {
                    targets.insert(target);
                    continue;
                };
                let message =
                    format!("`{}` cannot fall back to `{}`", spelling(&keyword.value), fallback.target.value);
                self.report(Diagnostic::error(message).label(keyword.span, fault));
            }
        }
    }
}
