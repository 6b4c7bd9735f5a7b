//! `%recover` and `%on_error`.

use super::*;

impl Lowering<'_> {
    pub(super) fn declare_stand_ins(&mut self) {
        for recover in &self.syntax.recovers {
            let (name, span) = (&recover.rule.value, recover.rule.span);
            let Some(definition) = self.definition(&recover.rule) else { continue };
            if !self.definitions[definition].is_plain() {
                let error =
                    Diagnostic::error("`%recover` needs a rule that is not `%inline` and has no parameters");
                self.report(error.at(span));
                continue;
            }
            let Ok((rule, _)) = self.plain_rule(definition) else { continue };
            if std::mem::replace(&mut self.grammar.rules[rule].recovers, true) {
                self.report(Diagnostic::error(format!("`{name}` has a `%recover` already")).at(span));
            }
            let ty = self.semantics.rules[rule].ty.clone();
            match &recover.action {
                Some(code) => {
                    self.semantics.rules[rule].stand_in =
                        Some(self.simple_action(name, Role::StandIn, span, code, ty))
                }
                None if ty.is_unit() => {}
                None => {
                    let error = Diagnostic::error(format!(
                        "`%recover {name}` needs an action to make the stand-in value"
                    ));
                    self.report(
                        error
                            .at(span)
                            .help(format!("for example `%recover {name} {{ {name}::Bad(span) }};`")),
                    );
                }
            }
        }
    }

    pub(super) fn on_errors(&mut self) -> Vec<OnError> {
        self.syntax.on_errors.iter().filter_map(|written| self.on_error(written)).collect()
    }

    fn on_error(&mut self, written: &ast::OnError) -> Option<OnError> {
        let mut example = Vec::new();
        for Located { value, span } in written.example.iter().cloned() {
            let token =
                value.map_or(Some(TokenId::END), |value| self.known_token(&Located { value, span }))?;
            example.push(Located { value: token, span });
        }
        let repair = match &written.repair {
            Repair::None => Repair::None,
            Repair::Delete if example.last()?.value == TokenId::END => {
                self.report(Diagnostic::error("the end of input cannot be deleted").at(written.span));
                return None;
            }
            Repair::Delete => Repair::Delete,
            Repair::Insert(tokens) => {
                Repair::Insert(tokens.iter().map(|it| self.insertable(it)).collect::<Option<_>>()?)
            }
        };
        Some(OnError { example, message: written.message.clone(), repair, span: written.span })
    }

    fn insertable(&mut self, name: &Located<TokenRef>) -> Option<TokenId> {
        let id = self.known_token(name)?;
        let token = &self.grammar.tokens[id];
        if !token.insertable {
            let error = Diagnostic::error(format!(
                "`{}` cannot be inserted: it has a value, but no default",
                token.name
            ));
            self.report(
                error.at(name.span).label(token.span, "add `%default { … }` before this token's `;`"),
            );
        }
        Some(id)
    }
}
