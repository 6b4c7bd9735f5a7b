use crate::*;

fn statements(more: &str) -> Parser {
    Parser::new(&format!("{STATEMENTS} {more}"))
}

#[test]
fn a_stand_in_covers_what_was_popped_and_skipped() {
    let parser = statements("%recover Stmt;");
    parser.assert_recovers("f ( ) ; let a = * 2 ; g ( ) ;", "f ( ) ; Stmt<let a = * 2 ;> g ( ) ;", 1);
    parser.assert_recovers("f ( ) ; ) g ( ) ;", "f ( ) ; Stmt<)> g ( ) ;", 1);
    parser.assert_recovers("{ f ( ) ; let } g ( ) ;", "{ f ( ) ; Stmt<let> } g ( ) ;", 1);
    parser.assert_recovers("let a = @ ; g ( ) ;", "Stmt<let a = @ ;> g ( ) ;", 1);
}

#[test]
fn only_a_token_that_can_follow_here_ends_the_skipping() {
    // `}` and `end` follow statements elsewhere.
    statements("%recover Stmt;").assert_recovers("let = } end ; f ( ) ;", "Stmt<let = } end ;> f ( ) ;", 1);
}

#[test]
fn no_real_error_is_lost_and_none_is_made_up() {
    let parser = statements("%recover Stmt;");
    parser.assert_recovers("let = ; let = ; f ; g ( ) ;", "Stmt<let = ;> Stmt<let = ;> Stmt<f ;> g ( ) ;", 3);
    parser.assert_recovers("let a = 1 let = 2 ;", "Stmt<let a = 1> Stmt<let = 2 ;>", 2);
    parser.assert_recovers("let a = * b + c ; f ( ) ;", "Stmt<let a = * b + c ;> f ( ) ;", 1);
    parser.assert_recovers("if * then f ( ) ; end g ( ) ;", "Stmt<if * then> f ( ) ; g ( ) ;", 1);
    parser.assert_recovers("f ( * ; let a = 1 ) ;", "Stmt<f ( * ;> Stmt<let a = 1 ) ;>", 2);
}

#[test]
fn the_smallest_construct_is_given_up() {
    let parser = statements("%recover Stmt; %recover Expr;");
    parser.assert_recovers("let a = 1 + ;", "let a = 1 + Expr<> ;", 1);
    parser.assert_recovers("f ( 1 , = [ 2 , 3 ] , 4 ) ;", "f ( 1 , Expr<= [ 2 , 3 ]> , 4 ) ;", 1);
    parser.assert_recovers("f ( 1 , 2 3 , 4 ) ;", "f ( 1 , 2 +, Expr<3> , 4 ) ;", 1);
    parser.assert_recovers("let a = ( 1 + let b = 2 ;", "Stmt<let a = ( 1 +> let b = 2 ;", 1);
}

#[test]
fn a_construct_that_is_over_is_not_given_up() {
    let parser = statements("%recover Expr;");
    parser.assert_recovers("if a then ] f ( ) ; end g ( ) ;", "if a then f ( ) ; end g ( ) ;", 1);
    let parser = statements("%recover Stmt; %recover Expr;");
    parser.assert_recovers("while a do do do f ( ) ; end", "while a do Stmt<do do> f ( ) ; end", 1);
}

#[test]
fn the_end_of_input_keeps_what_is_open() {
    statements("%recover Stmt;").assert_recovers("{ { f ( ) ; let a", "{ { f ( ) ; Stmt<let a> +} +}", 1);
    statements(r#"Stmt |= error ";";"#).assert_recovers("f ( ) ; let a", "f ( ) ; error<let a> +;", 1);
}

#[test]
fn an_error_outside_every_anchor_is_skipped() {
    statements("%recover Expr;").assert_recovers("f ( ) ; ) ) g ( ) ;", "f ( ) ; g ( ) ;", 1);
}

#[test]
fn error_is_shifted_in_the_innermost_state_that_can() {
    let parser = statements(r#"Stmt |= error ";"; Expr |= "(" error ")";"#);
    parser.assert_recovers("let a = ( * ; ) ; f ( ) ;", "let a = ( error<* ;> ) ; f ( ) ;", 1);
    parser.assert_recovers("let a = ( 1 ) 2 ; f ( ) ;", "error<let a = ( 1 ) 2> ; f ( ) ;", 1);
}

#[test]
fn a_finished_statement_is_kept() {
    let parser = Parser::new(r#"S = %empty | S T; T = "a" | "a" "b" | error ";";"#);
    parser.assert_recovers("a @ ; a", "a error<@> ; a", 1);
}

#[test]
fn errors_are_quiet_until_three_tokens_are_shifted() {
    let parser = statements(r#"Stmt |= error ";";"#);
    parser.assert_recovers("* ; let = ;", "error<*> ; error<let => ;", 1);
    parser.assert_recovers("* ; let a * ;", "error<*> ; error<let a *> ;", 2);
}

#[test]
fn repair_comes_first_only_if_it_is_asked_for() {
    statements("%recover Stmt;").assert_recovers("let a 1 ;", "Stmt<let a 1 ;>", 1);
    let parser = statements("%recover Stmt; %repair;");
    parser.assert_recovers("let a 1 ;", "let a += 1 ;", 1);
    let junk = "let ) ] = , ) ] = , ) ] = ;";
    parser.assert_recovers(&format!("{junk} f ( ) ;"), &format!("Stmt<{junk}> f ( ) ;"), 1);
}

#[test]
fn each_bracket_that_was_given_up_excuses_one_closer() {
    let parser = statements("%recover Stmt;");
    // `while … do` waits for one `end`.
    parser.assert_recovers(
        "while * do f ( ) ; end g ( ) ; end",
        "Stmt<while * do> f ( ) ; g ( ) ; Stmt<end>",
        2,
    );
    parser.assert_recovers(
        "if * then f ( ) ; while * do g ( ) ; end h ( ) ; end k ( ) ; end",
        "Stmt<if * then> f ( ) ; Stmt<while * do> g ( ) ; h ( ) ; k ( ) ; Stmt<end>",
        3,
    );
    // The `end` shows that the inner bracket will not be closed any more.
    parser.assert_recovers(
        "if * then f ( * let a = 1 ; end g ( ) ; ) h ( ) ;",
        "Stmt<if * then f ( *> let a = 1 ; g ( ) ; Stmt<)> h ( ) ;",
        2,
    );
}
