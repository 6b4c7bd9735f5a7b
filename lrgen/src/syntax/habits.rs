//! Help for what people write out of habit from Rust, EBNF, yacc or LALRPOP.

use super::cursor::Cursor;
use super::lexer::Kind;

pub const ACTION: &str = "a symbol is bound as `a:Expr`, and an action is a block: `\"-\" a:Expr { -a }`";
pub const MARK_LAST: &str =
    "`%prec`, `%shift` and `%reduce` come once, after all the symbols and outside any group";
const BYTES: &str =
    r#"leave out the `b`: under `%input bytes;` a literal is `"GET"` and a pattern `r"\xFF"`"#;

/// For Rust that stands where a rule's name should.
pub fn before_rule(cursor: &Cursor<'_>, after_pub: bool) -> Option<&'static str> {
    const ITEMS: [&str; 9] = ["fn", "const", "static", "type", "struct", "enum", "impl", "trait", "mod"];
    let is_item =
        ITEMS.contains(&cursor.text(0)) && cursor.kind(1) == Some(Kind::Name) && cursor.text(1) != "as";
    match cursor.text(0) {
        "(" if after_pub => {
            Some("write plain `pub`; the module that includes the parser decides who sees it")
        }
        "#" => Some("a grammar has no attributes, and a comment starts with `//`"),
        _ => is_item.then_some("put Rust items in a module, and bring them in with `use`"),
    }
}

/// For a word that cannot go on an alternative.
pub fn in_alternative(cursor: &Cursor<'_>) -> Option<&'static str> {
    Some(match (cursor.text(0), cursor.text(1)) {
        ("<" | "=", _) => ACTION,
        ("[", _) => {
            "an optional part is `X?` or `(X Y)?`, and a class of characters belongs in a `%token`'s pattern"
        }
        (".", ".") => r#"a range of characters needs a token: `%token LETTER = r"[a-z]";`"#,
        (",", _) => "spaces separate symbols and `|` alternatives; a comma in the input is `\",\"`",
        ("$", _) => "leave it out: an entry point always reads to the end of the input",
        ("%", "empty") => "`%empty` stands alone",
        ("%", "prec" | "shift" | "reduce") => MARK_LAST,
        _ => return None,
    })
}

/// For a word that cannot go on a `%token` or `%skip`.
pub fn in_token(cursor: &Cursor<'_>) -> Option<&'static str> {
    Some(match (cursor.text(0), cursor.text(1)) {
        ("as" | ":", _) => {
            r#"the display name and the type come before the `=`: `%token NUM as "a number": u32 = …`"#
        }
        ("|", _) => r#"put the choices in one pattern, `r"a|b"`, or in a rule"#,
        ("=", ">") => "a token's action is a block: `{ text.parse()? }`",
        ("%", "skip") if !cursor.starts_line(0) => r#"skipped text needs no token: `%skip r"\s+";`"#,
        _ if cursor.at_string() => "each pattern needs a `%token` or `%skip` of its own",
        _ => return None,
    })
}

/// For a literal that is unexpected anywhere.
pub fn literal(text: &str) -> Option<&'static str> {
    match text.as_bytes() {
        [b'\'', ..] => Some("a literal token takes double quotes"),
        [b'b', ..] => Some(BYTES),
        _ => None,
    }
}
