//! The pattern offered for a lazy one takes, as its longest match, what the lazy one takes first.

use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::{Anchored, Input, MatchKind};

use crate::{fix, messages};

fn offered(pattern: &str) -> Option<String> {
    let string = fix(&format!("%token A = r#\"{pattern}\"#;"))?;
    let quoted = string[1..].trim_matches('#');
    Some(quoted[1..quoted.len() - 1].to_owned())
}

#[test]
fn the_usual_ones_get_the_usual_patterns() {
    assert_eq!(messages(r#"%skip r"/\*.*?\*/";"#), ["lazy repetition does not work in a lexer @ *?"]);
    assert_eq!(offered(r#"".*?""#).unwrap(), r#""[^"\n]*""#);
    assert_eq!(offered(r"/\*.*?\*/").unwrap(), r"/\*([^*\n]|\*+[^*/\n])*\*+/");
    assert_eq!(offered(r"/\*[\s\S]*?\*/").unwrap(), r"/\*([^*]|\*+[^*/])*\*+/");
    assert_eq!(fix(r#"%input bytes; %skip r"<.*?>";"#).unwrap(), r#"r"<[^>\n]*>""#);
}

#[test]
fn other_shapes_are_refused_with_advice_alone() {
    for pattern in ["a.*?", "a(bc)*?d", "a.*?b|c", "a.*?[bc]", "a.*?abab", "a??b", "(a.*?b)+"] {
        assert_eq!(offered(pattern), None, "{pattern}");
    }
}

#[test]
fn offered_patterns_match_what_was_meant() {
    let shapes = [
        (r"<.*?>", "<", ">"),
        (r"<.+?>", "<", ">"),
        (r"<(.*?)>", "<", ">"),
        (r"<[a-z]*?>", "<", ">"),
        (r"#.*?\n", "#", "\n"),
        (r"/\*.*?\*/", "/*", "*/"),
        (r"/\*(.|\n)+?\*/", "/*", "*/"),
        (r"(?s)<!--.*?-->", "<!--", "-->"),
        (r"\[\[(?s:.)*?\]\]", "[[", "]]"),
        (r"'''[^x]*?'''", "'''", "'''"),
        (r"<b>.*?</b>", "<b>", "</b>"),
        (r"«.*?\^»", "«", "^»"),
    ];
    let mut random = fastrand::Rng::with_seed(5);
    for (lazy, opening, closing) in shapes {
        let offered = offered(lazy).unwrap_or_else(|| panic!("nothing is offered for {lazy}"));
        let longest =
            PikeVM::builder().configure(PikeVM::config().match_kind(MatchKind::All)).build(&offered);
        let (first, longest) = (PikeVM::new(lazy).unwrap(), longest.unwrap());
        let mut pieces: Vec<String> = format!("{closing}{closing}x\n").chars().map(String::from).collect();
        pieces.push(closing.into());
        let mut matched = 0;
        for _ in 0..500 {
            let body: String = (0..10).map(|_| random.choice(&pieces).unwrap().as_str()).collect();
            let text = format!("{opening}{body}");
            let find =
                |vm: &PikeVM| vm.find(&mut vm.create_cache(), Input::new(&text).anchored(Anchored::Yes));
            assert_eq!(find(&longest), find(&first), "{offered} for {lazy} on {text:?}");
            matched += usize::from(find(&first).is_some());
        }
        assert!(matched > 50, "{lazy}");
    }
}
