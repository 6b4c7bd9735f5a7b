//! Errors and recovery in the real runtime, on tables that are built at run time.

#[path = "../common/mod.rs"]
mod common;
#[allow(dead_code, reason = "the command uses more of it")]
#[path = "../../cli/src/parse/recover/live.rs"]
mod live;

mod choices;
mod messages;
mod on_error;
mod panic_mode;
mod properties;
mod render;
mod repair;
mod scale;

use common::Table;
use live::{Event, Lexeme, LiveTables, Recording};
use lrgen::__stages::grammar::{self, Grammar, Language, Symbol, TokenId};
use lrgen::__stages::source::{Diagnostics, Sources};
use lrgen::__stages::syntax;
use lrgen::Method;
use lrgen_runtime::{ParseError, Span};

const STATEMENTS: &str = r#"
    %token NAME as "a name" = r"[a-z]+" %default { "" };
    %token NUM as "a number" = r"[0-9]+";
    %left "+" "-"; %left "*" "/";
    pub Program = Stmt*;
    Stmt as "a statement" =
        | "let" NAME "=" Expr ";" | NAME "(" Sep<Expr, ","> ")" ";" | "{" Stmt* "}"
        | "if" Expr "then" Stmt* "end" | "while" Expr "do" Stmt* "end";
    Expr as "an expression" =
        | Expr "+" Expr | Expr "-" Expr | Expr "*" Expr | Expr "/" Expr
        | "(" Expr ")" | "[" Sep<Expr, ","> "]" | NAME | NUM;
"#;

fn read_language(text: &str) -> Language {
    let (mut sources, mut diagnostics) = (Sources::default(), Diagnostics::default());
    let file = sources.add("test.lr", text.into());
    let syntax = syntax::parse(&mut sources, file, &mut diagnostics);
    let language = syntax.and_then(|syntax| grammar::lower(&syntax, &mut diagnostics));
    language.unwrap_or_else(|_| panic!("{text}\n{diagnostics:#?}"))
}

/// A grammar whose input is words between spaces.
struct Parser {
    grammar: &'static Grammar,
    tables: LiveTables<'static>,
}

impl Parser {
    fn new(text: &str) -> Self {
        let (parser, faults) = Self::with_faults(text);
        assert_eq!(faults, [""; 0]);
        parser
    }

    fn with_faults(text: &str) -> (Self, Vec<String>) {
        let language = &*Box::leak(Box::new(read_language(text)));
        let (grammar, mut diagnostics) = (&language.grammar, Diagnostics::default());
        let plain = Table::new(grammar, grammar.method.as_ref().map_or(Method::Ielr, |it| it.value));
        let skipped = vec![false; grammar.alternatives.len()].into();
        let tables = LiveTables::new(language, &plain.automaton, &plain.actions, &skipped, &mut diagnostics);
        (Self { grammar, tables }, diagnostics.iter().map(|it| it.message.clone()).collect())
    }

    fn lex<'a>(&self, input: &'a str) -> Vec<Lexeme<'a>> {
        let lexeme = |word: &'a str| {
            let name = match word.chars().next() {
                None => "$",
                Some('0'..='9') => "NUM",
                Some(letter) if letter.is_alphabetic() => "NAME",
                Some(_) => "",
            };
            let (mut tokens, start) =
                (self.grammar.tokens.pairs(), word.as_ptr().addr() - input.as_ptr().addr());
            let literal = tokens.find(|(_, token)| token.literal.as_deref() == Some(word));
            let token = literal.or(self.grammar.tokens.pairs().find(|(_, token)| token.name == name));
            let span = Span::new(start, start + word.len());
            Lexeme { token: token.map(|it| it.0), text: word.as_bytes(), span, complaint: None }
        };
        input.split_ascii_whitespace().chain([&input[input.len()..]]).map(lexeme).collect()
    }

    fn error(&self, input: &str) -> ParseError {
        self.tables.parse(0, &self.lex(input)).errors.pop().expect("an error")
    }

    /// The tree's leaves, with `+x` for an insertion and `Rule<text>` for a stand-in, and each
    /// error's message.
    fn recover(&self, input: &str) -> (String, Vec<String>) {
        let lexemes = self.lex(input);
        let recording = self.tables.recover(0, &lexemes);
        let show = |leaf: Event| match leaf {
            Event::Shift { index, .. } => input[lexemes[index].span].to_owned(),
            Event::MakeUp(Symbol::Token(token), _) if Some(token) != self.grammar.error_token => {
                format!("+{}", self.grammar.tokens[token].name.trim_matches('"'))
            }
            Event::MakeUp(symbol, span) => format!("{}<{}>", self.grammar.name(symbol), &input[span]),
            _ => unreachable!(),
        };
        let leaves =
            leaves(self.grammar, 0, &recording).map(|it| Vec::from_iter(it.into_iter().map(show)).join(" "));
        (leaves.unwrap_or("no tree".into()), recording.errors.iter().map(ToString::to_string).collect())
    }

    #[track_caller]
    fn assert_recovers(&self, input: &str, leaves: &str, errors: usize) {
        let found = self.recover(input);
        assert_eq!((found.0.as_str(), found.1.len()), (leaves, errors), "{input}: {:?}", found.1);
    }
}

/// The leaves of the tree, after checking that it is a derivation in the grammar.
fn leaves(grammar: &Grammar, entry: usize, recording: &Recording) -> Option<Vec<Event>> {
    // Each symbol with the number of leaves before it.
    let (mut stack, mut leaves) = (Vec::<(Symbol, usize)>::new(), Vec::new());
    for &event in &recording.events {
        let symbol = match event {
            Event::Shift { token, .. } => Symbol::Token(token),
            Event::MakeUp(symbol, _) => symbol,
            Event::Pop => {
                leaves.truncate(stack.pop().unwrap().1);
                continue;
            }
            Event::Reduce(id) => {
                let alternative = &grammar.alternatives[id];
                let handle = stack.split_off(stack.len() - alternative.symbols.len());
                assert!(handle.iter().map(|it| &it.0).eq(&alternative.symbols));
                stack.push((Symbol::Rule(alternative.rule), handle.first().map_or(leaves.len(), |it| it.1)));
                continue;
            }
        };
        assert_ne!(symbol, Symbol::Token(TokenId::END));
        stack.push((symbol, leaves.len()));
        leaves.push(event);
    }
    assert!(!recording.has_tree || stack == [(Symbol::Rule(grammar.entries[entry].rule), 0)]);
    recording.has_tree.then_some(leaves)
}
