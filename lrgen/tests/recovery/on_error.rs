use crate::*;

const SUMS: &str = r#"
    %token NUM = r"[0-9]+" %default { "0" };
    %left "+"; %left "*";
    E = E "+" E | E "*" E | "(" E ")" | NUM;
"#;

const MESSAGES: &str = r#"
    %on_error NUM "+" ")" => "missing operand" insert NUM;
    %on_error NUM ")" => "unbalanced" delete;
    %on_error "(" NUM $ => "unclosed" insert ")";
    %on_error NUM NUM => "missing operator";
"#;

#[test]
fn a_message_applies_to_its_token_in_its_state_under_every_method() {
    for method in ["lr0", "slr", "lalr", "ielr", "lr1"] {
        let parser = Parser::new(&format!("%method {method}; {SUMS}{MESSAGES}"));
        let message = |input| parser.error(input).to_string();
        assert_eq!(message("( ( 1 * 2 + ) )"), "missing operand");
        assert_eq!(message("( 1 ) + 2 * 3 )"), "unbalanced");
        assert_eq!(message("1 + ( 2 * 3"), "unclosed");
        assert_eq!(message("1 * )"), "expected NUM or `(`, found `)`");
        assert_eq!(message("1 + *"), "expected NUM or `(`, found `*`");
        assert_eq!(parser.error("1 + )").expected(), ["NUM", "`(`"]);
    }
}

#[test]
fn its_repair_comes_before_any_other() {
    let parser = Parser::new(&format!("{SUMS}{MESSAGES}"));
    assert_eq!(
        parser.recover("1 + ) * 2"),
        ("1 + +NUM * 2".into(), vec!["missing operand".into(), "unbalanced".into()])
    );
    assert_eq!(parser.recover("( ( ( 1"), ("( ( ( 1 +) +) +)".into(), vec!["unclosed".into()]));
    assert_eq!(parser.recover("1 2"), ("1 ++ 2".into(), vec!["missing operator".into()]));
}

#[test]
fn an_insertion_that_leads_to_the_same_error_is_not_repeated() {
    let parser = Parser::new(&format!(r#"{SUMS} %on_error "(" "*" => "again" insert "(";"#));
    parser.assert_recovers("( * 1 ) )", "( +( +NUM * 1 ) )", 1);
}

#[test]
fn faulty_examples_are_refused() {
    let faults = |lines: &str| Parser::with_faults(&format!("{SUMS}{lines}")).1;
    assert_eq!(faults(r#"%on_error NUM "+" => "x";"#), ["this example is not an error"]);
    assert_eq!(faults(r#"%on_error NUM $ => "x";"#), ["this example is not an error"]);
    assert_eq!(faults(r#"%on_error NUM NUM ")" => "x";"#), ["this example goes wrong before its last token"]);
    assert_eq!(
        faults(r#"%on_error ")" => "x" insert "+";"#),
        [r#"`"+"` cannot be inserted here: it would be wrong too"#]
    );
    let twice = r#"%on_error NUM ")" => "x"; %on_error NUM "+" NUM ")" => "y";"#;
    assert_eq!(faults(twice), ["two `%on_error`s describe the same error"]);
}

#[test]
fn an_example_may_be_for_any_entry_point() {
    let grammar = r#"pub A = "a" "x"; pub B = "b" "y"; %on_error "b" "x" => "not here";"#;
    let parser = Parser::new(grammar);
    assert_eq!(parser.tables.parse(1, &parser.lex("b x")).errors[0].to_string(), "not here");
}

#[test]
fn each_place_gets_its_own_insertion_and_error() {
    let parser = Parser::new(&format!("{SUMS}{MESSAGES}"));
    let errors = vec!["missing operand".into(); 2];
    assert_eq!(parser.recover("( 1 + ) * ( ( 2 + ) )"), ("( 1 + +NUM ) * ( ( 2 + +NUM ) )".into(), errors));
}

#[test]
fn insertions_that_take_turns_at_one_place_are_an_error_each() {
    let parser = Parser::new(
        r#"E = "(" E ")" | "[" E "]" | "x";
           %on_error "(" "x" $ => "round" insert ")";
           %on_error "[" "x" $ => "square" insert "]";"#,
    );
    let errors = vec!["square".into(), "round".into()];
    assert_eq!(parser.recover("( [ ( [ x"), ("( [ ( [ x +] +) +] +)".into(), errors));
}
