//! Parsers as a release generated them. Users have committed such files, so every later runtime must
//! compile and run these unchanged. Never generate them again; add new ones beside them.

#[cfg(feature = "logos")]
mod built_in;
mod own;

#[test]
fn a_parser_with_its_own_lexer_and_packed_tables() {
    let tokens = |numbers: &'static [u8]| numbers.iter().enumerate().map(|(at, &token)| (token, at..at + 1));
    assert_eq!(own::parse_pairs_tokens(tokens(&[5, 6, 129, 0])), Ok(2));
    let error = own::parse_pairs_tokens(tokens(&[5, 7])).unwrap_err();
    assert_eq!((error.span().range(), error.expected()), (1..2, &["T6"][..]));
    let (pairs, errors) = own::recover_pairs_tokens(tokens(&[1, 2, 5, 200, 6]));
    assert_eq!((pairs, errors.len()), (Some(2), 1));

    let mut parser = own::PairsParser::new();
    tokens(&[8, 9]).for_each(|(token, span)| parser.feed(token, span).unwrap());
    assert_eq!(parser.clone().finish(), Ok(1));
    assert!(parser.is_complete());
}

#[cfg(feature = "logos")]
#[test]
fn a_parser_with_the_built_in_lexer() {
    let (input, mut log) = ("#!x\nLET let = 1 + /* */ (a + 'b c') + <<;>> !;", Vec::new());
    assert_eq!(built_in::parse_program(input, &mut log).unwrap(), ["let=((1+(a+b c))+<<;>>)"]);
    assert_eq!(log.iter().map(|span| span.range()).collect::<Vec<_>>(), [11..11, 14..43]);

    let mut parser = built_in::ProgramParser::new();
    built_in::tokenize("let a = 1;").for_each(|token| parser.feed(token, &mut log).unwrap());
    assert_eq!(parser.finish(&mut log).unwrap(), ["a=1"]);

    let (program, errors) =
        built_in::recover_program("let a = ; let b = 256; let c = (1; let d = 4;", &mut log);
    assert_eq!(program.unwrap(), ["a=0", "b=0", "c=1", "d=4"]);
    assert_eq!((errors.len(), errors[0].to_string()), (3, "missing value".into()));
    assert_eq!(errors[1].action_error().unwrap(), "too large");
}
