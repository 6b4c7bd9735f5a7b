//! `lrgen convert`

use serde_json::Value;

use crate::common::{Folder, assert_snapshot};

pub const CALCULATOR: &str = r#"/* A calculator.
 * It has */ /* two comments. */
%{
#include <stdio.h>
%}
%union { double number; }
%token <number> NUM "number"
%token PRINT UNUSED END 0   // keywords
%left '+' '-'
%precedence NEG
%start program
%%
statement.list: /* empty */ | statement.list use ';' ;
program: statement.list

use: PRINT { depth++; } exp[value] { printf("%g */\n", $value); }
   | error        /// not a doc comment
   ;

// Ambiguous, and settled by precedence.
exp: "number"
   | exp '+' exp { $$ = $1 + $3; }
   | exp '-' exp {
         $$ = $1;
         $$ -= $3;
     }
   | '-' exp %prec NEG
   | exp '?' exp
   | '\n' "\n" self
   ;
self: '"';
orphan: exp exp;
%%
int main(void) { return yyparse(); }
"#;

/// The table with symbols numbered, since `convert` renames some.
fn table(folder: &Folder, file: &str, method: &str) -> Vec<Vec<String>> {
    let table = folder.run(&["table", file, "--method", method, "--format", "json"]).json();
    let row = |state: &Value| {
        let cells =
            ["actions", "gotos"].into_iter().flat_map(|part| state[part].as_object().unwrap().values());
        let mut cells: Vec<String> = cells.map(Value::to_string).collect();
        cells.sort();
        cells
    };
    table["states"].as_array().unwrap().iter().map(row).collect()
}

/// Converts `file`, checks that the result has the same table and builds, and returns it.
#[track_caller]
pub fn convert(file: &str, text: &str) -> String {
    let folder = Folder::with(&[(file, text)]);
    folder.run(&["convert", file, "-o", "new.lr"]).ok();
    assert_eq!(table(&folder, file, "lalr"), table(&folder, "new.lr", "lalr"));
    folder.run(&["build", "new.lr", "-o", "new.rs"]).ok();
    folder.read("new.lr")
}

#[test]
fn a_bison_file_keeps_its_automaton_and_its_text() {
    assert_snapshot("import/snapshots/calculator.lr", &convert("g.y", CALCULATOR));
}

#[test]
fn the_warning_names_what_became_comments() {
    let run = Folder::with(&[("g.y", CALCULATOR)]).run(&["convert", "g.y"]);
    assert!(run.stderr.contains("kept only as comments: 4 actions, `%{…%}` and `%union`"), "{}", run.stderr);
}

#[test]
fn a_textbook_grammar_gets_identifiers_and_literals() {
    let text =
        "// Lists.\n<a list> → E' <a list> | ε\nE' → E1 | pub | E₁\nE1 → error\npub → <id> '\"'\nE₁ → x";
    let expected = r#"// Lists.
pub a_list = E1_2 a_list | %empty;
E1_2 = E1 | r#pub | E1_3;
E1 = "error";
r#pub = "id" "\"";
E1_3 = "x";
"#;
    assert_eq!(convert("g.bnf", text), expected);
}

#[test]
fn grmtools_quoted_names_become_tokens() {
    let text = convert("g.y", "%epp INT \"a number\"\n%%\nE -> u8: 'INT' '+' 'E' { $1 };");
    assert!(text.contains("%token INT as \"a number\";") && text.contains(r#"INT "+" "E""#), "{text}");
}

#[test]
fn lack_of_precedence_converts_without_warnings_and_parses_alike() {
    let yacc = "%left '+' %no-default-prec %% e: e '+' e | NO_PRECEDENCE; NO_PRECEDENCE: 'n'";
    let folder = Folder::with(&[("g.y", yacc)]);
    folder.run(&["convert", "g.y", "-o", "g.lr"]).ok();
    assert!(folder.read("g.lr").starts_with("%precedence NO_PRECEDENCE_;\n%left"), "{}", folder.read("g.lr"));
    assert_eq!(folder.run(&["check", "g.lr"]).fails(0), "");
    let [old, new] = ["g.y", "g.lr"].map(|name| folder.feed(&["parse", name, "--tree"], "n + n + n").ok());
    assert_eq!(old, new);
}

#[test]
fn lack_of_precedence_still_wins_over_a_later_reduction() {
    let yacc = "%left '+' %no-default-prec %% s: a '+' 'a' | b '+' 'b' | '+' '+'; a: '+'; b: '+' %prec '+';";
    let folder = Folder::with(&[("g.y", yacc)]);
    folder.run(&["convert", "g.y", "-o", "g.lr"]).ok();
    for name in ["g.y", "g.lr"] {
        assert_eq!(folder.feed(&["parse", name, "--tokens"], "+ + a").ok(), "accepted\n");
    }
}

#[test]
fn conflicts_are_accepted_for_the_method_that_will_build() {
    let folder =
        Folder::with(&[("g.y", "%% s: 'a' x 'd' | 'b' y 'd' | 'a' y 'e' | 'b' x 'e'; x: 'c'; y: 'c';")]);
    assert!(!folder.run(&["convert", "g.y"]).ok().contains('%'));
    let run = folder.run(&["convert", "g.y", "--method", "lalr"]);
    assert!(run.stderr.contains("wrote `%expect_rr 2;`"), "{}", run.stderr);
    assert!(run.ok().starts_with("%method lalr;\n%expect_rr 2;\n"));
}

#[test]
fn a_lr_file_stays_as_it_is_and_no_input_is_overwritten() {
    let text = "// Kept.\nS: u8 = \"a\" { 1 };\n";
    let folder = Folder::with(&[("g.lr", text), ("g.y", CALCULATOR)]);
    assert_eq!(folder.run(&["convert", "g.lr"]).ok(), text);
    for command in ["convert", "rewrite"] {
        assert!(folder.run(&[command, "g.y", "-o", "./g.y"]).fails(2).contains("would overwrite"));
    }
    assert_eq!(folder.read("g.y"), CALCULATOR);
}

#[test]
fn lines_are_broken_by_columns_and_not_by_bytes() {
    let words = ["выражение", "переменная", "присваивание", "объявление", "определение"].join(" | ");
    assert_eq!(convert("g.bnf", &format!("S -> {words}")).lines().count(), 1);
}
