//! Each feature of yacc, Bison and grmtools.

use lrgen::Method;
use lrgen_cli::load::Notation::Yacc;
use lrgen_cli::load::Tables;

use crate::support::{assert_reads, assert_refused, load};

#[track_caller]
fn reads(text: &str, expected: &str) {
    assert_reads(Yacc, text, expected, "");
}

fn shift_reduce(text: &str) -> usize {
    Tables::build(load(Yacc, text).grammar(), Method::Lalr).unwrap().actions.shift_reduce
}

#[test]
fn declarations_about_code_are_passed_over() {
    let declarations = r#"
        %{ #define CLOSE "%}" /* %} */
        %}
        %require "3.2" %language "c++" %skeleton "lalr1.cc" %header %defines "x.h" %locations %debug
        %code requires { struct s { int a; }; } %code { int f(); };
        %union value { int i; char *s; }
        %define api.value.type {std::variant<int>} %define parse.trace %define api.pure full %define a "b"
        %name-prefix="yy" %name_prefix "yy" %pure_parser %error-verbose %token_table %no-lines %output = "o"
        %param {int a} {int b} %lex-param {int c} %parse-param {int d} %initial-action { @$.x = 0; }
        %destructor { free($$); } <*> <> <s> A %printer { yyo << $$; } <std::map<int, a->b>> 'x'
        %type <i> s %nterm <std::vector<int>> s
        #line 3 "other.y"
        %token <i> A 300, B 0x12d <s> C
        %%
        s: A B C;
        %%
        the epilogue is ' not { read"#;
    reads(declarations, "s → A B C");
}

#[test]
fn actions_end_at_their_own_brace() {
    let actions = [
        r#"{ puts("}\"}"); }"#,
        r"{ c = '}'; d = '\''; e = '\\'; }",
        "{ /* } ' */ // } \" \\\n } \n }",
        r#"{ s = R"x(a"})x"; }"#,
        "{ n = 1'000; c = '}'; }",
        "{ if (a) <% b(); } c = 1 <<% 2; }",
        "{\n#error don't\n}",
        "= { $$ = $<i>1 + @2.first_line; }",
    ];
    for action in actions {
        reads(&format!("%% s: 'a' {action} | 'b';"), r#"s → "a"; s → "b""#);
    }
    reads("%{\npackage main\n%}\n%% s: 'a' { s = `\"}` };", r#"s → "a""#);
}

#[test]
fn semicolons_are_optional_and_declarations_can_stand_between_rules() {
    reads(
        "%% s[result]: a.b[x] c-d [ y ] a.b /* */ : %empty | T ;; | U c-d: error %token T U; %start s",
        "s → a.b c-d; a.b → ε; a.b → T; a.b → U; c-d → error",
    );
}

#[test]
fn mid_rule_actions_are_numbered_before_their_alternative() {
    reads(
        "%% s: 'a' | {1} 'b' <int>{2}[two] {3} | t; t: 'c'; s: 'd' {4} %prec 'd'; %left 'd';",
        r#"s → "a"; $@1 → ε; $@2 → ε; s → $@1 "b" $@2; s → t; t → "c"; s → "d""#,
    );
}

#[test]
fn the_start_is_the_first_rule_unless_declared() {
    let entries = |text| {
        let loaded = load(Yacc, text);
        let grammar = loaded.grammar();
        grammar.entries.iter().map(|entry| grammar.rules[entry.rule].name.clone()).collect::<Vec<_>>()
    };
    assert_eq!(entries("%% s: {} 'a';"), ["s"]);
    assert_eq!(entries("%start t %% s: 'a'; t: s s;"), ["t"]);
    assert_eq!(entries("%start s t %% s: 'a'; t: 'b';"), ["s", "t"]);
}

#[test]
fn an_alias_is_its_token_wherever_it_stands() {
    let text = r#"%left "+" %token PLUS 43 "+" NUM _("number") %% e: e "+" e | e PLUS "number" '.' | NUM;"#;
    reads(text, r#"e → e PLUS e; e → e PLUS NUM "."; e → NUM"#);
    assert_eq!(shift_reduce(text), 0);
    assert!(load(Yacc, text).grammar().tokens.iter().any(|it| it.display.as_deref() == Some("number")));
    assert_reads(Yacc, r#"%token A "x" B "x" %% s: B "x";"#, "s → B A", "already the alias of `A`");
}

#[test]
fn characters_and_strings_are_decoded_and_kept_apart() {
    reads(r#"%% s: '\n' '\012' '\x0a' '\'' '"' '\\' "\u00e9=";"#, r#"s → "\n" "\n" "\n" "'" "\"" "\\" "é=""#);
    reads(r#"%% s: '+' | "+" | "";"#, r#"s → '+'; s → "+"; s → """#);
}

#[test]
fn precedence_follows_bison() {
    let rules = "%% e: e '+' e | 'n';";
    assert_eq!(shift_reduce(rules), 1);
    for directive in ["%left", "%right", "%nonassoc", "%binary", "%left <op>"] {
        assert_eq!(shift_reduce(&format!("{directive} '+' {rules}")), 0);
    }
    assert_eq!(shift_reduce(&format!("%precedence '+' {rules}")), 1);
    assert_eq!(shift_reduce(&format!("%left '+' %no-default-prec {rules}")), 1);
    assert_eq!(shift_reduce(&format!("%left '+' %no-default-prec %default-prec {rules}")), 0);
    assert_eq!(shift_reduce("%left '+' %no-default-prec %% e: e '+' e %prec '+' | 'n';"), 0);
    assert_eq!(shift_reduce("%left '+' %right NEG %% e: e '+' e | '-' e %prec NEG | 'n';"), 0);
    assert_eq!(shift_reduce("%left error %% e: e error e | 'n';"), 0);
}

#[test]
fn prec_of_an_undeclared_name_gives_no_precedence() {
    for name in ["UNKNOWN", "'?'"] {
        let text = format!("%left '+' %% e: e '+' e %prec {name} | 'n';");
        assert_reads(Yacc, &text, r#"e → e "+" e; e → "n""#, "has no precedence");
        assert_eq!(shift_reduce(&text), 1);
    }
}

#[test]
fn settings_carry_over() {
    let methods = [("lalr", Method::Lalr), ("ielr", Method::Ielr), ("canonical-lr", Method::Lr1)];
    for (name, method) in methods {
        assert_eq!(load(Yacc, &format!("%define lr.type {name} %% s: 'a';")).method(None), method);
    }
    let syntax = load(Yacc, "%expect 2 %expect_rr 3 %% s: 'a';").syntax;
    assert_eq!([syntax.expect.unwrap().value, syntax.expect_rr.unwrap().value], [2, 3]);
}

#[test]
fn useless_rules_are_dropped() {
    assert_reads(
        Yacc,
        "%% s: 'a' | {} x y | 'b'; x: x 'c'; y: 'd';",
        r#"s → "a"; s → "b""#,
        "`x` is useless",
    );
    assert_reads(Yacc, "%% s: 'a'; y: 'd';", r#"s → "a""#, "`y` is useless");
    assert_reads(Yacc, "%nterm x %% s: 'a' | x;", r#"s → "a""#, "`x` is useless");
    reads("%expect-unused y %% s: 'a'; y: 'd';", r#"s → "a""#);
}

#[test]
fn the_end_of_input_becomes_a_token_only_if_rules_use_it() {
    reads(r#"%token END 0 "end of file" UNUSED %% s: YYerror;"#, "s → error");
    assert_reads(Yacc, r#"%token END 0 "eof" %% s: 'a' "eof";"#, r#"s → "a" END"#, "the end of input, `END`");
    assert_reads(Yacc, "%% s: 'a' YYEOF;", r#"s → "a" YYEOF"#, "the end of input, `YYEOF`");
}

#[test]
fn what_cannot_carry_over_is_named() {
    let cases = [
        ("%glr-parser %% s: 'a';", "GLR parsing, `%glr-parser`"),
        ("%skeleton \"glr.cc\" %% s: 'a';", "GLR parsing"),
        ("%% s: 'a' %dprec 1;", "`%dprec`"),
        ("%% s: 'a' %merge <pick>;", "`%merge`"),
        ("%% s: 'a' %?{ ok() };", "semantic predicate"),
        ("%% s: 'a' %expect 1;", "`%expect` on one alternative"),
        ("%implicit_tokens WS\n%% s: 'a';", "`%implicit_tokens`"),
    ];
    for (text, warning) in cases {
        assert_reads(Yacc, text, r#"s → "a""#, warning);
    }
}

#[test]
fn grmtools_dialect() {
    let text = r###"%grmtools { yacckind: Grmtools, test_files: ["*.txt"] }
        %token INT "NAME"
        %avoid_insert "INT"
        %epp INT 'an \'int\''
        %parse-param arena: &'a Arena<u8>
        %left "+"
        %%
        E->Result<Vec<std::ops::Range<u8>>, ()>: E '+' E { 'a: loop { break 'a r#"a"}"# } }
            | 'INT' '\' NAME { /* /* } */ */ f::<'a>('}', "
            }") };"###;
    reads(text, r#"E → E "+" E; E → INT "\\" "NAME""#);
    assert_eq!(shift_reduce(text), 0);
    assert!(load(Yacc, text).grammar().tokens.iter().any(|it| it.display.as_deref() == Some("an 'int'")));
    reads("%actiontype Result<u8, &'static str>\n%% E: 'ID' { f::<'a>() };", r#"E → "ID""#);
    reads(r#"%epp AND "and" %left AND %% e: e "AND" e | '\n';"#, r#"e → e "AND" e; e → "\n""#);
}

#[test]
fn faults_have_a_place_and_a_cause() {
    let cases = [
        ("", "1:1", "expected a declaration or `%%`"),
        ("s: 'a';", "1:1", "then a line with `%%`"),
        ("%token A %%", "1:12", "expected a rule"),
        ("%tokne A %% s: A;", "1:1", "did you mean `%token`?"),
        ("%token NUMBER %% s: NUMBRE;", "1:21", "did you mean `NUMBER`?"),
        ("%token s %% s: 'a';", "1:13", "both a token and a rule"),
        ("%start t %% s: 'a';", "1:8", "has no rule"),
        ("%% s: s 'a';", "1:4", "derives no sentence"),
        ("%% s: 'a' %empty;", "1:11", "`%empty`"),
        ("%% s: 'a' %prec;", "1:16", "a token after `%prec`"),
        ("%% s: 'a' %prec 'a' %prec 'b';", "1:21", "already has a `%prec`"),
        ("%define lr.type lr9 %% s: 'a';", "1:17", "unknown `lr.type`"),
        ("%expect 99999999999999999999999 %% s: 'a';", "1:9", "too large"),
        ("%% s: 1a;", "1:7", "cannot start with a digit"),
        ("%% s: '';", "1:7", "is empty"),
        (r"%% s: '\q';", "1:8", "not a valid escape"),
        ("%% s: 'a;\n", "1:7", "not closed on its line"),
        ("%% s: 'a' { {} ", "1:11", "block of code is never closed"),
        ("%% s: 'a' { \"\n }", "1:13", "string is never closed"),
        ("%% s: 'a' { /* }", "1:13", "comment is never closed"),
        ("%% s: 'a' /* ", "1:11", "comment is never closed"),
        ("%{ int a; %% s: 'a';", "1:1", "`%{` block is never closed"),
        ("%token <a A %% s: A;", "1:8", "type tag is never closed"),
        ("%token A _(\"a\" %% s: A;", "1:10", "never closed"),
        ("%% s: 'a'[x;", "1:10", "`]`"),
        ("%% s -> 'a'", "1:6", "a type and `:`"),
        ("%% s: ‘a’;", "1:7", "a curly single quote"),
        ("%% s: \"a”;", "1:9", "a curly double quote"),
        ("%% s:\u{a0}'a';", "1:6", "a non-breaking space"),
        ("%% s: '\u{fffd}';", "1:8", "legacy code page"),
    ];
    for (text, place, cause) in cases {
        assert_refused(Yacc, text, place, cause);
    }
}
