//! Warnings of rules, tokens and precedence lines that nothing uses.

use super::names::{DefinitionId, Meaning};
use super::*;

impl Lowering<'_> {
    /// Imported files are libraries, so only the file of the first rule gets these warnings.
    pub(super) fn warn_of_unused(&mut self, entries: &[DefinitionId]) {
        if self.diagnostics.errors() > 0 {
            return;
        }
        let (rules, tokens) = (self.used_rules(entries), self.used_tokens());
        let levels = self.used_levels(&tokens);
        let own_file = self.syntax.rules[0].span.file;
        let mut warn = |message: String, span: Span, label: &str| {
            if span.file == own_file {
                self.diagnostics.push(Diagnostic::warning(message).label(span, label));
            }
        };
        for (id, definition) in self.definitions.pairs() {
            let Located { value: name, span } = &definition.head.name;
            if !rules[id] {
                warn(
                    format!("rule `{name}` is never used"),
                    *span,
                    "no entry point leads here, and it is not `pub`",
                );
            }
        }
        for &(declaration, id) in &self.declarations {
            let token = &self.grammar.tokens[id];
            if !declaration.implied && !tokens.contains(id) && token.fallback.is_none() {
                warn(format!("token `{}` is never used", token.name), declaration.name.span, "");
            }
        }
        for (id, level) in self.grammar.levels.pairs() {
            if !levels[id] {
                warn("this precedence line is never used".into(), level.span, "no rule mentions these");
            }
        }
    }

    fn used_rules(&self, entries: &[DefinitionId]) -> IdVec<DefinitionId, bool> {
        let mut used: IdVec<DefinitionId, bool> = vec![false; self.definitions.len()].into();
        let mut pending: Vec<Meaning> = entries.iter().map(|&entry| Meaning::Rule(entry)).collect();
        while let Some(meaning) = pending.pop() {
            if let Meaning::Rule(rule) = meaning
                && !std::mem::replace(&mut used[rule], true)
            {
                pending.extend(&self.definitions[rule].mentions);
            }
        }
        used
    }

    /// A token that only an unused rule mentions is no fault of its own.
    fn used_tokens(&self) -> TokenSet {
        let mut used = self.grammar.empty_token_set();
        for definition in self.definitions.iter() {
            for mention in &definition.mentions {
                if let Meaning::Token(token) = *mention {
                    used.insert(token);
                }
            }
        }
        used
    }

    fn used_levels(&self, used_tokens: &TokenSet) -> IdVec<LevelId, bool> {
        let mut used: IdVec<LevelId, bool> = vec![false; self.grammar.levels.len()].into();
        for token in used_tokens.iter() {
            if let Some(level) = self.grammar.tokens[token].precedence {
                used[level] = true;
            }
        }
        for definition in self.definitions.iter() {
            for alternative in &definition.alternatives {
                if let Some(level) = alternative.prec.as_ref().and_then(|name| self.find_level(&name.value)) {
                    used[level] = true;
                }
            }
        }
        used
    }
}
