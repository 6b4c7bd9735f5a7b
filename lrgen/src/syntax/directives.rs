//! Reads the items that start with `%`.

use super::ast::*;
use super::cursor::{Cursor, Read};
use super::habits;
use super::lexer::Kind;
use super::on_error;
use super::rules::angle_list;
use crate::base::{Method, join};
use crate::source::{Diagnostic, Span};

pub const DIRECTIVES: [&str; 22] = [
    "token",
    "skip",
    "mode",
    "tokens",
    "fallback",
    "ignore_case",
    "input",
    "left",
    "right",
    "nonassoc",
    "precedence",
    "expect",
    "expect_rr",
    "method",
    "error",
    "param",
    "generics",
    "max_depth",
    "recover",
    "on_error",
    "repair",
    "import",
];

pub fn read(cursor: &mut Cursor<'_>, syntax: &mut Syntax) -> Read<()> {
    let name = cursor.text(1);
    if matches!(name, "token" | "skip") {
        return lexer_item(cursor, syntax, None);
    }
    let start = cursor.take_directive();
    match name {
        "mode" => return mode(cursor, syntax),
        "tokens" => return token_map(cursor, syntax),
        "left" => return precedence(cursor, syntax, Associativity::Left, start),
        "right" => return precedence(cursor, syntax, Associativity::Right, start),
        "nonassoc" => return precedence(cursor, syntax, Associativity::Nonassoc, start),
        "precedence" => return precedence(cursor, syntax, Associativity::Unspecified, start),
        "fallback" => {
            let target = cursor.name("a token's name")?;
            cursor.expect(b'=')?;
            syntax.fallbacks.push(Fallback { target, keywords: token_list(cursor)? });
        }
        "ignore_case" => syntax.ignore_case = Some(start),
        "repair" => syntax.repair = Some(start),
        "input" if cursor.eat_keyword("bytes") => syntax.byte_input = Some(cursor.since(start)),
        "input" => return Err(cursor.expected("`bytes`")),
        "expect" => set_once(&mut syntax.expect, cursor.number()?, name)?,
        "expect_rr" => set_once(&mut syntax.expect_rr, cursor.number()?, name)?,
        "max_depth" => set_once(&mut syntax.max_depth, cursor.number()?, name)?,
        "method" => {
            let method = Method::ALL.into_iter().find(|method| method.keyword() == cursor.text(0));
            let choices = Method::ALL.map(|method| format!("`{}`", method.keyword()));
            let value = method.ok_or_else(|| cursor.expected(&join(choices, "or")))?;
            set_once(&mut syntax.method, Located { value, span: cursor.take() }, name)?;
        }
        "error" => set_once(&mut syntax.error_type, cursor.code_until(&[], "a type")?, name)?,
        "param" => syntax.params.push(param(cursor)?),
        "generics" => syntax.generics.extend(generics(cursor)?),
        "recover" => {
            let rule = cursor.name("a rule's name")?;
            let action = cursor.is(0, b'{').then(|| cursor.block()).transpose()?;
            syntax.recovers.push(Recover { rule, action });
        }
        "on_error" => syntax.on_errors.extend(on_error::read(cursor, start, &mut syntax.example_tokens)?),
        _ => return Err(unknown(name, start)),
    }
    cursor.end_item()
}

fn unknown(name: &str, span: Span) -> Diagnostic {
    let error = Diagnostic::error(format!("unknown directive `%{name}`")).at(span);
    match name {
        "start" => error.help("mark the entry point with `pub`"),
        "type" | "union" | "nterm" => error.help("a rule states its own type: `Expr: f64 = …;`"),
        "prec" | "shift" | "reduce" | "empty" => error.help("it belongs in an alternative"),
        _ => error.suggest(name, DIRECTIVES.into_iter().chain(["inline"])),
    }
}

/// Saying the same thing again is allowed, so that files with a common setting can import each other's rules.
fn set_once<T: PartialEq>(slot: &mut Option<Located<T>>, new: Located<T>, directive: &str) -> Read<()> {
    match slot {
        Some(old) if old.value != new.value => {
            Err(Diagnostic::error(format!("`%{directive}` is given twice"))
                .at(new.span)
                .label(old.span, "first given here"))
        }
        _ => {
            *slot = Some(new);
            Ok(())
        }
    }
}

fn param(cursor: &mut Cursor<'_>) -> Read<Param> {
    if cursor.text(0) == "mut" && cursor.kind(1) == Some(Kind::Name) {
        let help = "each action gets its own clone of a value; to change one, pass a `&mut`";
        return Err(cursor.expected("a name").help(help));
    }
    let name = cursor.name("a name")?;
    cursor.expect(b':')?;
    let ty = cursor.code_until(b",", "a type")?;
    if cursor.is(0, b',') {
        return Err(cursor.expected("`;`").help("each parameter has a `%param` of its own"));
    }
    Ok(Param { name, ty })
}

fn generics(cursor: &mut Cursor<'_>) -> Read<Vec<Code>> {
    cursor.expect(b'<')?;
    let generics = angle_list(cursor, |cursor| {
        let generic = cursor.code_until(b",>=", "a lifetime or type")?;
        if cursor.is(0, b'=') {
            return Err(cursor.expected("`,` or `>`").note("a function's generics cannot have defaults"));
        }
        Ok(generic)
    })?;
    if cursor.text(0) == "where" {
        return Err(cursor.expected("`;`").help("put the bounds in the list: `%generics<T: Clone>;`"));
    }
    Ok(generics)
}

pub fn token_list(cursor: &mut Cursor<'_>) -> Read<Vec<Located<TokenRef>>> {
    let mut tokens = vec![cursor.token_ref()?];
    while cursor.eat(b',')
        || (cursor.at_string() || cursor.kind(0) == Some(Kind::Name)) && !cursor.starts_item()
    {
        tokens.push(cursor.token_ref()?);
    }
    Ok(tokens)
}

fn precedence(
    cursor: &mut Cursor<'_>,
    syntax: &mut Syntax,
    associativity: Associativity,
    start: Span,
) -> Read<()> {
    let names = token_list(cursor)?;
    cursor.end_item()?;
    syntax.precedence.push(PrecedenceLine { associativity, names, span: cursor.since(start) });
    Ok(())
}

fn mode(cursor: &mut Cursor<'_>, syntax: &mut Syntax) -> Read<()> {
    let name = cursor.name("the mode's name")?;
    syntax.modes.push(name.clone());
    cursor.expect(b'{')?;
    while !cursor.eat(b'}') {
        if !matches!(cursor.directive(), Some("token" | "skip")) {
            return Err(cursor.expected("`%token`, `%skip` or `}`"));
        }
        lexer_item(cursor, syntax, Some(&name))?;
    }
    Ok(())
}

/// `%token` or `%skip`.
fn lexer_item(cursor: &mut Cursor<'_>, syntax: &mut Syntax, mode: Option<&Name>) -> Read<()> {
    let mut lexing = Lexing { mode: mode.cloned(), ..Lexing::default() };
    let (docs, is_skip) = (cursor.docs(), cursor.directive() == Some("skip"));
    cursor.take_directive();
    if is_skip {
        let matcher = cursor.matcher()?;
        while lexing_clause(cursor, &mut lexing)? {}
        syntax.skips.push(Skip { matcher, lexing });
        return end_lexer_item(cursor);
    }
    loop {
        let mut token = TokenDecl { docs: docs.clone(), lexing: lexing.clone(), ..token_head(cursor)? };
        if cursor.eat(b'=') {
            token.body = TokenBody::Matcher(cursor.matcher()?);
        }
        while lexing_clause(cursor, &mut token.lexing)? || value_clause(cursor, &mut token)? {}
        let bare = matches!(token.body, TokenBody::None);
        syntax.tokens.push(token);
        let another = cursor.eat(b',') || cursor.at_string() || cursor.kind(0) == Some(Kind::Name);
        if bare && cursor.kind(0) == Some(Kind::RawString) {
            return Err(cursor.expected("`=` before the pattern"));
        } else if !(bare && another) || cursor.starts_item() {
            return end_lexer_item(cursor);
        }
    }
}

fn end_lexer_item(cursor: &mut Cursor<'_>) -> Read<()> {
    match habits::in_token(cursor).filter(|_| !cursor.starts_item()) {
        Some(help) => Err(cursor.expected("`;`").help(help)),
        None => cursor.end_item(),
    }
}

/// `NUM as "a number": f64`
fn token_head(cursor: &mut Cursor<'_>) -> Read<TokenDecl> {
    let mut token = TokenDecl::new(cursor.token_ref()?);
    (token.display, token.ty) = cursor.display_name_and_type(b"={,")?;
    Ok(token)
}

fn lexing_clause(cursor: &mut Cursor<'_>, lexing: &mut Lexing) -> Read<bool> {
    match cursor.directive() {
        Some("scan") if lexing.scan.is_none() => {
            cursor.take_directive();
            lexing.scan = Some(cursor.block()?);
        }
        Some("push") if lexing.switch.is_none() => {
            cursor.take_directive();
            cursor.expect(b'(')?;
            lexing.switch = Some(Switch::Push(cursor.name("a mode")?));
            cursor.expect(b')')?;
        }
        Some("pop") if lexing.switch.is_none() => lexing.switch = Some(Switch::Pop(cursor.take_directive())),
        _ => return Ok(false),
    }
    Ok(true)
}

fn value_clause(cursor: &mut Cursor<'_>, token: &mut TokenDecl) -> Read<bool> {
    if cursor.directive() == Some("default") && token.default.is_none() {
        cursor.take_directive();
        token.default = Some(cursor.block()?);
    } else if cursor.is(0, b'{') && token.action.is_none() {
        token.action = Some(cursor.block()?);
    } else {
        return Ok(false);
    }
    Ok(true)
}

/// `%tokens Type { NAME: Type = Pattern; … }`
fn token_map(cursor: &mut Cursor<'_>, syntax: &mut Syntax) -> Read<()> {
    set_once(&mut syntax.token_type, cursor.code_until(b"{", "the tokens' type")?, "tokens")?;
    cursor.expect(b'{')?;
    while !cursor.eat(b'}') {
        let mut token = TokenDecl { docs: cursor.docs(), ..token_head(cursor)? };
        cursor.expect(b'=')?;
        if cursor.is(0, b'>') {
            return Err(cursor.expected("a pattern").help("an entry is written `\"+\" = Token::Plus;`"));
        }
        token.body = TokenBody::Variant(cursor.code_until(b",", "a pattern like `Token::Plus`")?);
        if cursor.directive() == Some("default") {
            value_clause(cursor, &mut token)?;
        }
        syntax.tokens.push(token);
        if !cursor.is(0, b'}') {
            cursor.end_item()?;
        }
    }
    Ok(())
}
