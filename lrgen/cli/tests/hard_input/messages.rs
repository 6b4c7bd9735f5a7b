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
    assert_has(&shown, "g.lr:2:5010\n");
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
fn no_default_prec_brings_no_flood_of_warnings() {
    let text = "%no-default-prec\n%left '+' '-' '*'\n%%\ne: e '+' 'n' | e '-' 'n' | e '*' 'n' | 'n';";
    assert!(messages("g.y", text).matches("has no precedence").count() <= 1);
}
