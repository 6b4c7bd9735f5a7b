use crate::*;

#[test]
fn tokens_are_summed_up_by_the_rules_that_can_begin_there() {
    let parser = Parser::new(STATEMENTS);
    let error = parser.error("let a = )");
    assert_eq!(error.to_string(), "expected an expression, found `)`");
    assert_eq!(error.expected(), ["a name", "a number", "`(`", "`[`"]);
    assert_eq!(parser.error("{ f ( ) ; )").to_string(), "expected a statement or `}`, found `)`");
    assert_eq!(parser.error("f ( 1 ;").to_string(), "expected an operator, `,` or `)`, found `;`");

    let parser = Parser::new(r#"S = "a" Type | "b" "x"; Type as "a type" = "x";"#);
    assert_eq!(parser.error("a a").to_string(), "expected a type, found `a`");
    assert_eq!(parser.error("b b").to_string(), "expected `x`, found `b`");
}

#[test]
fn long_lists_and_long_text_are_cut_short() {
    let words: Vec<String> = (0..30).map(|number| format!("\"k{number}\"")).collect();
    let parser = Parser::new(&format!(r#"S = "(" ({})* ")";"#, words.join(" | ")));
    let error = parser.error(&format!("( \u{1b}[2J{}", "é".repeat(1000)));
    let listed = "`)`, `k0`, `k1`, `k2`, `k3`, `k4`, `k5`, `k6`, `k7` or 22 more";
    assert_eq!(error.to_string(), format!("expected {listed}, found `\\u{{1b}}[2J{}…`", "é".repeat(36)));
    assert_eq!(error.expected().len(), 31);
}

#[test]
fn the_bracket_that_is_still_open_is_shown() {
    let parser = Parser::new(STATEMENTS);
    let open = |input: &str| parser.error(input).labels().next().map(|(span, _)| span.range());
    assert_eq!(open("f ( ( 1 ) + 2 ;"), Some(2..3));
    assert_eq!(open("f ( [ 1 )"), Some(4..5));
    assert_eq!(open("{ f ( ) ; { } f ( )"), Some(0..1));
    assert_eq!(open("f ( ) ; while a do if b then end"), Some(8..13));
    assert_eq!(open("f ( 1 + ) ;"), None);
    assert_eq!(open("if a then let = 1 ; end"), None);
    assert_eq!(open("let a = 1 ) ;"), None);
}

#[test]
fn a_near_miss_gets_the_keyword() {
    let parser = Parser::new(STATEMENTS);
    let help = |input: &str| parser.error(input).help(input);
    assert_eq!(help("if a thne").unwrap(), "did you mean `then` instead of `thne`?");
    assert_eq!(help("if a THEN").unwrap(), "did you mean `then` instead of `THEN`?");
    assert_eq!(help("f ( ) ; whle\n a do end").unwrap(), "did you mean `while` instead of `whle`?");
    assert_eq!(help("fi a then end").unwrap(), "did you mean `if` instead of `fi`?");
    for input in ["if a whiel", "whle ;", "if a thus", "f a", "while a to"] {
        assert_eq!(help(input), None, "{input}");
    }
}

fn render(input: &str) -> String {
    Parser::new(STATEMENTS).error(input).render(input, "a.txt")
}

#[test]
fn render_shows_each_place() {
    let wanted = "\
error: expected an operator, `,` or `)`, found `;`
  --> a.txt:10:3
   |
 1 | f (
   |   - this `(` is not closed yet
...
10 | 1 ;
   |   ^
";
    assert_eq!(render(&format!("f ({}1 ;", "\n".repeat(9))), wanted);
    assert!(
        render("if a thne").ends_with("  |      ^^^^\n  = help: did you mean `then` instead of `thne`?\n")
    );
}

#[test]
fn render_lines_up_under_tabs_wide_characters_and_crlf() {
    let shown = render("f ( ) ;\r\n\tlet 名前e\u{301} = 1\t日本 ;\r\nf ( ) ;\r\n");
    assert!(
        shown
            .ends_with(":2:15\n  |\n2 |     let 名前e\u{301} = 1    日本 ;\n  |                      ^^^^\n"),
        "{shown}"
    );
    assert!(render("let a\r\n\r\n").ends_with(":1:6\n  |\n1 | let a\n  |      ^\n"));
    assert!(render("let \u{202e}\0").ends_with("1 | let \\u{202e}\\u{0}\n  |     ^^^^^^^^^^^^^\n"));
}

#[test]
fn render_shows_only_part_of_a_long_line() {
    let shown = render(&format!("f ( {0}1 ; {0}", "é + ".repeat(3000)));
    let lines: Vec<Vec<char>> = shown.lines().map(|line| line.chars().collect()).collect();
    assert!(shown.contains(":1:12007") && lines.len() == 7 && shown.len() < 600, "{shown}");
    assert_eq!((lines[4][lines[4].len() - 1], lines[3][lines[4].len() - 1]), ('^', ';'), "{shown}");
    assert_eq!(lines[5][lines[6].iter().position(|&it| it == '-').unwrap()], '(', "{shown}");
}

#[test]
fn render_takes_any_span_in_any_bytes() {
    let (parser, rng) = (Parser::new(STATEMENTS), &mut fastrand::Rng::with_seed(1));
    let pieces: [&[u8]; 10] = [
        b"a",
        b"\n",
        b"\r",
        b"\t",
        b" ",
        b"\xff",
        b"\xe5\x90",
        "名".as_bytes(),
        "\u{feff}".as_bytes(),
        &[b'x'; 90],
    ];
    for _ in 0..3000 {
        let source: Vec<u8> =
            (0..rng.usize(..10)).flat_map(|_| rng.choice(pieces).unwrap()).copied().collect();
        let mut input = parser.lex(rng.choice(["f ( 1 ;", "f ( 1", "whle a"]).unwrap());
        let mut offset = || if rng.u8(..20) == 0 { usize::MAX } else { rng.usize(..source.len() + 3) };
        input.iter_mut().for_each(|lexeme| lexeme.span = Span::new(offset(), offset()));
        for recording in [parser.tables.parse(0, &input), parser.tables.recover(0, &input)] {
            let shown = recording.errors[0].render(&source, "a\nb");
            assert!(
                shown.contains('^') && !shown.contains(|it: char| it.is_control() && it != '\n'),
                "{shown:?}"
            );
        }
    }
}
