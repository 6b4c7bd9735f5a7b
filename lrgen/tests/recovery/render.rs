use unicode_width::UnicodeWidthStr;

use crate::*;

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

#[test]
fn render_agrees_with_unicode_on_the_width_of_each_script() {
    let parser = Parser::new(r#"S = "a";"#);
    let samples = "\u{301}\u{483}\u{5b4}\u{64e}\u{e34}\u{1161}\u{1ab0}\u{200d}\u{20d7}\u{3099}\u{fe20}\u{e0100}\
                   ᄀ⺀あア漢ꀀ한豈︰Ａ￥𗀀🈚𠀀⌚⏰☕⚡✅✨❌❓⭐🌍🚀🟠🤖🪐éЖαשعกｱ→∀𝔸";
    for sample in samples.chars() {
        let input = format!("x{sample}");
        let shown = parser.error(&input).render(&input, "");
        assert_eq!(shown.matches('^').count(), input.width(), "{sample:?}");
    }
}

#[test]
fn render_marks_where_a_long_line_is_cut() {
    let lines = |input: &str| Vec::from_iter(render(input).lines().skip(3).map(|it| it[4..].to_owned()));
    let [a, b, c] = ["a", "b", "c"].map(|letter| move |count: usize| letter.repeat(count));
    let under = |indent: usize, mark: &str| " ".repeat(indent) + mark;

    let whole = format!("let {} , {}", a(70), b(73));
    assert_eq!(lines(&whole), [whole.clone(), under(75, "^")]);
    assert_eq!(lines(&(whole + "b")), [format!("...{} , {}...", a(49), b(49)), under(53, "^")]);

    let long_token = lines(&format!("let a {} {}", b(200), c(9)));
    assert_eq!(long_token, [format!("let a {}...", b(150)), under(6, &"^".repeat(150))]);

    // A second place shares the line only if it is in the part shown.
    let open = "- this `(` is not closed yet";
    let apart = |gap| lines(&format!("{} ( {} ;", a(150), b(gap)));
    assert_eq!(apart(47), [format!("...( {} ;", b(47)), under(53, "^"), under(3, open)]);
    let again = format!("...{} ( {}...", a(49), b(48) + " ");
    assert_eq!(apart(48), [format!("... {} ;", b(48)), under(53, "^"), again, under(53, open)]);
}
