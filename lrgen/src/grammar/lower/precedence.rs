//! Precedence lines and `%prec`.

use super::tokens::spelling;
use super::*;

impl Lowering<'_> {
    pub(super) fn declare_precedence(&mut self) {
        let mut places: FastMap<String, Span> = FastMap::default();
        for line in &self.syntax.precedence {
            let level =
                self.grammar.levels.push(Level { associativity: line.associativity, span: line.span });
            for name in &line.names {
                let token = self.find_token(&name.value);
                let spelled =
                    token.map_or(spelling(&name.value), |token| self.grammar.tokens[token].name.clone());
                if let Some(first) = places.insert(spelled.clone(), name.span) {
                    let error = Diagnostic::error(format!("`{spelled}` has two precedences")).at(name.span);
                    self.report(error.label(first, "first given here"));
                }
                match (token, &name.value) {
                    (Some(token), _) => self.grammar.tokens[token].precedence = Some(level),
                    (None, TokenRef::Name(rule)) if self.names.contains_key(rule.as_str()) => {
                        let error =
                            Diagnostic::error(format!("`{rule}` is a rule, and only tokens have precedence"));
                        self.report(error.at(name.span).help("list its tokens here, and make it `%inline`"));
                    }
                    (None, _) => _ = self.marker_levels.insert(name.value.clone(), level),
                }
            }
        }
    }

    pub(super) fn find_level(&self, name: &TokenRef) -> Option<LevelId> {
        match self.find_token(name) {
            Some(token) => self.grammar.tokens[token].precedence,
            None => self.marker_levels.get(name).copied(),
        }
    }

    /// The level that `%prec name` gives. A token without one gives none, as in yacc.
    pub(super) fn prec_level(&mut self, name: &Located<TokenRef>) -> Option<LevelId> {
        let level = self.find_level(&name.value);
        if level.is_none() && !self.is_unread(&name.value) && self.levelless.insert(name.value.clone()) {
            let spelled = spelling(&name.value);
            let report =
                if self.find_token(&name.value).is_some() { Diagnostic::warning } else { Diagnostic::error };
            let message = report(format!("`{spelled}` has no precedence"))
                .label(name.span, "no `%left`, `%right`, `%nonassoc` or `%precedence` line lists it");
            let known = self.syntax.precedence.iter().flat_map(|line| &line.names);
            let known = known.filter_map(|listed| match &listed.value {
                marker @ TokenRef::Name(name) if self.marker_levels.contains_key(marker) => {
                    Some(name.as_str())
                }
                _ => None,
            });
            let message = self.diagnostics.suggest(message, &spelled, known);
            self.report(message);
        }
        level
    }
}
