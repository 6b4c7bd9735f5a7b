//! Gathers patterns, literals and skips into the lexer's modes.

use super::*;
use crate::base::BitSet;
use crate::syntax::ast::{Lexing, MAIN_MODE, Name, Switch, TokenBody};

impl Lowering<'_> {
    pub(super) fn lexicon(&mut self) -> Option<Lexicon> {
        if !self.has_lexer {
            self.warn_of_unused_lexing();
            return None;
        }
        let mut modes: IdVec<ModeId, Mode> = IdVec::new();
        for name in std::iter::once(MAIN_MODE).chain(self.syntax.modes.iter().map(|name| name.value.as_str()))
        {
            self.modes.entry(name).or_insert_with(|| {
                modes.push(Mode { name: name.to_owned(), lexemes: Vec::new(), at_start: false })
            });
        }
        let mut declared = self.grammar.empty_token_set();
        for (declaration, token) in self.declarations.clone() {
            let matcher = match (&declaration.body, &declaration.name.value) {
                (TokenBody::Matcher(matcher), _) => matcher.clone(),
                (_, TokenRef::Literal(text)) => {
                    declaration.name.clone().map(|_| Matcher::Literal(text.clone()))
                }
                _ => continue,
            };
            declared.insert(token);
            self.add_lexeme(&mut modes, matcher, Some(token), &declaration.lexing);
        }
        for token in self.grammar.tokens.ids().filter(|&token| !declared.contains(token)) {
            let Token { literal: Some(text), span, .. } = &self.grammar.tokens[token] else { continue };
            let matcher = Located { value: Matcher::Literal(text.clone()), span: *span };
            self.add_lexeme(&mut modes, matcher, Some(token), &Lexing::default());
        }
        let mut start_modes = Vec::new();
        for skip in distinct(&self.syntax.skips, meaning) {
            match self.start_mode(&skip) {
                Some(mode) => start_modes.push(mode),
                None => self.add_lexeme(&mut modes, skip.matcher, None, &skip.lexing),
            }
        }
        let main = &mut modes[ModeId::MAIN].lexemes;
        if main.iter().all(|lexeme| lexeme.token.is_some()) {
            // One character at a time, so that a token such as "\n" is seen after a space.
            let matcher = Matcher::Pattern(r"\s".into());
            main.push(Lexeme { matcher, token: None, switch: None, scan: None, span: None });
        }
        self.check_modes(&modes);
        start_modes.into_iter().for_each(|mode| _ = modes.push(mode));
        Some(Lexicon {
            modes,
            ignore_case: self.syntax.ignore_case.is_some(),
            bytes: self.syntax.byte_input.is_some(),
        })
    }

    /// The mode for a `%skip r"\A…"`.
    fn start_mode(&mut self, skip: &ast::Skip) -> Option<Mode> {
        let Located { value: Matcher::Pattern(pattern), span } = &skip.matcher else { return None };
        // An empty group is as long as the anchor, so messages still point at the right character.
        let matcher = Matcher::Pattern(format!("(){}", pattern.strip_prefix(r"\A")?));
        if skip.lexing.mode_name() != MAIN_MODE {
            let error = Diagnostic::error("the input starts in the mode `main`").at(*span);
            self.report(error.help("move this `%skip` out of its `%mode`"));
        } else if skip.lexing.scan.is_some() || skip.lexing.switch.is_some() {
            let message = r"a `%skip` that starts with `\A` cannot have `%scan`, `%push` or `%pop`";
            self.report(Diagnostic::error(message).at(*span));
        }
        let lexeme = Lexeme { matcher, token: None, switch: None, scan: None, span: Some(*span) };
        Some(Mode { name: "start".into(), lexemes: vec![lexeme], at_start: true })
    }

    fn add_lexeme(
        &mut self,
        modes: &mut IdVec<ModeId, Mode>,
        matcher: Located<Matcher>,
        token: Option<TokenId>,
        lexing: &Lexing,
    ) {
        let switch = lexing.switch.as_ref().map(|switch| match switch {
            Switch::Push(name) => ModeSwitch::Push(self.mode(name)),
            Switch::Pop(_) => ModeSwitch::Pop,
        });
        let mode = lexing.mode.as_ref().map_or(ModeId::MAIN, |name| self.mode(name));
        let (span, scan) = (Some(matcher.span), lexing.scan.clone());
        modes[mode].lexemes.push(Lexeme { matcher: matcher.value, token, switch, scan, span });
    }

    fn mode(&mut self, name: &Name) -> ModeId {
        self.modes.get(name.value.as_str()).copied().unwrap_or_else(|| {
            let error = Diagnostic::error(format!("there is no mode `{}`", name.value)).at(name.span);
            let error = self.diagnostics.suggest(error, &name.value, self.modes.keys().copied());
            self.report(error);
            ModeId::MAIN
        })
    }

    fn check_modes(&mut self, modes: &IdVec<ModeId, Mode>) {
        let mut entered = BitSet::new(modes.len());
        for lexeme in modes.iter().flat_map(|mode| &mode.lexemes) {
            if let Some(ModeSwitch::Push(mode)) = lexeme.switch {
                entered.insert(mode);
            }
        }
        for name in self.syntax.modes.iter().filter(|_| !self.syntax.is_partial) {
            let mode = self.mode(name);
            if modes[mode].lexemes.is_empty() {
                self.report(
                    Diagnostic::error(format!("mode `{}` matches nothing", name.value)).at(name.span),
                );
            } else if mode != ModeId::MAIN && !entered.contains(mode) {
                let warning =
                    Diagnostic::warning(format!("mode `{}` is never entered", name.value)).at(name.span);
                self.report(warning.help(format!("add `%push({})` to the token that starts it", name.value)));
            }
        }
    }

    /// Of the first thing that only the built-in lexer would use.
    fn warn_of_unused_lexing(&mut self) {
        let Syntax { tokens, skips, modes, ignore_case, .. } = self.syntax;
        let patterns = tokens.iter().filter_map(|token| match &token.body {
            TokenBody::Matcher(Located { value: Matcher::Pattern(_), span }) => Some(*span),
            _ => None,
        });
        let patterns = patterns.chain(skips.iter().map(|skip| skip.matcher.span));
        let switches = tokens.iter().flat_map(|token| &token.lexing.switch).map(|switch| match switch {
            Switch::Push(Name { span, .. }) | Switch::Pop(span) => *span,
        });
        let code = tokens.iter().flat_map(|token| token.action.iter().chain(&token.lexing.scan));
        let mut unused = (patterns.map(|span| (span, "patterns are")))
            .chain(modes.iter().map(|mode| mode.span).chain(switches).map(|span| (span, "modes are")))
            .chain(code.map(|code| (code.span, "a token's code is")))
            .chain(ignore_case.map(|span| (span, "`%ignore_case` is")));
        let Some((span, what)) = unused.next() else { return };
        let mut warning = Diagnostic::warning(format!("no lexer is generated, so {what} unused")).at(span);
        if let Some(token) = tokens::first_without_pattern(self.syntax) {
            warning = warning.label(token.name.span, "this token has no pattern");
        }
        self.report(warning);
    }
}

/// All that a `%skip` says, without its place. Only an exact repeat may be dropped.
fn meaning(ast::Skip { matcher, lexing }: &ast::Skip) -> String {
    let pushed = lexing.switch.as_ref().map(|switch| match switch {
        Switch::Push(mode) => Some(&mode.value),
        Switch::Pop(_) => None,
    });
    let scan = lexing.scan.as_ref().map(|code| &code.value);
    format!("{:?}", (&matcher.value, lexing.mode_name(), pushed, scan))
}
