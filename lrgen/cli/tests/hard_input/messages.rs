//! Messages stay short and harmless whatever text they quote.

use crate::assert_has;
use crate::common::Folder;

fn messages(file: &str, text: &str) -> String {
    Folder::with(&[(file, text)]).run(&["check", file]).stderr
}

#[test]
fn a_very_long_line_is_shown_in_part_with_its_true_column() {
    let padding = "é".repeat(5_000);
    let shown = messages("g.lr", &format!("\n/*{padding}*/ S = Missing; /*{padding}*/\n"));
    assert_has(&shown, "g.lr:2:5010\n  |\n2 | ...é");
    assert_has(&shown, "éé*/ S = Missing; /*éé");
    assert_has(&shown, " ^^^^^^^ no rule or token has this name");
    assert!(shown.len() < 500, "{shown}");
}

#[test]
fn a_fix_on_a_very_long_line_says_what_to_write() {
    let shown = messages("g.lr", &format!("/*{}*/ E = E \"+\" E | \"n\";", " ".repeat(5_000)));
    assert_has(&shown, "write `%left \"+\";` here");
}

#[test]
fn a_huge_name_is_cut() {
    let shown = messages("g.lr", &format!("S = {};", "X".repeat(100_000)));
    assert_has(&shown, "XX` is not defined");
    assert!(shown.len() < 3_000);
}

#[test]
fn control_codes_do_not_reach_the_terminal() {
    let shown = messages("g.bnf", "E -> E '\x1b[2J' E | n\n");
    assert_has(&shown, "shift/reduce");
    assert!(!shown.contains('\x1b'), "{shown:?}");
}

#[test]
fn no_default_prec_brings_no_warnings() {
    let text = "%no-default-prec\n%left '+' '-' '*'\n%%\ne: e '+' 'n' | e '-' 'n' | e '*' 'n' | 'n';";
    assert_eq!(messages("g.y", text), "");
}

#[test]
fn a_precedence_line_for_error_is_used_where_error_is() {
    assert_eq!(messages("g.lr", "%nonassoc error; E = \"a\" | error;"), "");
}

#[test]
fn a_control_character_is_named_by_its_escape() {
    let folder = Folder::with(&[("g.y", "%% s: 'a' '\\n';")]);
    assert_eq!(folder.feed(&["parse", "g.y", "--tokens"], r"a \n").ok(), "accepted\n");
}

#[test]
fn a_fix_for_a_skip_at_the_start_keeps_its_anchor() {
    let shown = messages("g.lr", r#"%skip r"\A/\*.*?\*/"; S = "a";"#);
    assert!(shown.matches(r#"r"\A/"#).count() == 3 && !shown.contains("()"), "{shown}");
}
