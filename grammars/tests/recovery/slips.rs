//! Seeded slips in real Lua. `LRGEN_LUA_DIR` names another folder of Lua, and `LRGEN_TEST_SCALE`
//! multiplies the sample.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{env, fs};

use fastrand::Rng;
use lrgen_grammars::lua::{parse_chunk, recover_chunk, tokenize};
use lrgen_runtime::Span;

#[derive(Clone, Copy, Debug)]
enum Slip {
    Dropped,
    Doubled,
    /// By another token of the same file, so a common one most often.
    Replaced,
    /// By any of the keywords and marks, each as likely as the next.
    ReplacedByAny,
}

const SLIPS: [Slip; 4] = [Slip::Dropped, Slip::Doubled, Slip::Replaced, Slip::ReplacedByAny];
const VOCABULARY: &str = "and break do else elseif end false for function goto if in local nil not or repeat \
    return then true until while + - * / % ^ # & ~ | << >> // == ~= <= >= < > = ( ) { } [ ] :: ; : , . .. ...";

struct File {
    text: String,
    tokens: Vec<Span>,
}

fn corpus() -> Vec<File> {
    let root = env::var_os("LRGEN_LUA_DIR").map_or(PathBuf::from("/usr/share/lua"), PathBuf::from);
    let (mut pending, mut paths) = (vec![root.clone()], BTreeSet::new());
    while let Some(path) = pending.pop() {
        pending.extend(fs::read_dir(&path).into_iter().flatten().map(|entry| entry.unwrap().path()));
        paths.extend(path.canonicalize().ok().filter(|path| path.extension() == Some("lua".as_ref())));
    }
    let read = |path: &Path| {
        let text = fs::read_to_string(path).ok().filter(|text| parse_chunk(text).is_ok())?;
        let tokens: Vec<Span> = tokenize(&text).map(|token| token.span()).collect();
        (!tokens.is_empty()).then_some(File { text, tokens })
    };
    let files: Vec<File> = paths.iter().filter_map(|path| read(path)).collect();
    assert!(!files.is_empty(), "there is no Lua in {root:?}; install lua-penlight and luarocks");
    files
}

impl File {
    /// A token and what to put in its place, such that the result is not Lua.
    fn slip(&self, slip: Slip, rng: &mut Rng) -> Option<(Span, String)> {
        let span = *rng.choice(&self.tokens)?;
        let new = match slip {
            Slip::Dropped => String::new(),
            Slip::Doubled => format!("{0} {0}", &self.text[span]),
            Slip::Replaced => self.text[*rng.choice(&self.tokens)?].to_owned(),
            Slip::ReplacedByAny => rng.choice(Vec::from_iter(VOCABULARY.split(' ')))?.to_owned(),
        };
        let edit = (span, format!(" {new} "));
        parse_chunk(&self.with(std::slice::from_ref(&edit))).is_err().then_some(edit)
    }

    /// `edits` are in the order of the text.
    fn with(&self, edits: &[(Span, String)]) -> String {
        let mut text = self.text.clone();
        edits.iter().rev().for_each(|(span, new)| text.replace_range(span.range(), new));
        text
    }
}

fn sample(size: usize) -> usize {
    size * env::var("LRGEN_TEST_SCALE").map_or(1, |scale| scale.parse().unwrap())
}

#[test]
#[ignore = "needs lua-penlight and luarocks"]
fn one_slip_gives_a_tree_and_one_error() {
    let (files, mut rng, size) = (corpus(), Rng::with_seed(6), sample(250));
    for slip in SLIPS {
        let (mut tried, mut trees, mut single) = (0, 0, 0);
        while tried < size {
            let file = rng.choice(&files).unwrap();
            let Some(edit) = file.slip(slip, &mut rng) else { continue };
            let text = file.with(&[edit]);
            let (tree, errors) = recover_chunk(&text);
            let first = parse_chunk(&text).unwrap_err();
            // A repair just before a syntax error may spare an action its failure.
            if first.action_error().is_none() {
                assert_eq!((errors[0].span(), errors[0].expected()), (first.span(), first.expected()));
            }
            tried += 1;
            trees += usize::from(tree.is_some());
            single += usize::from(errors.len() == 1);
        }
        println!("{slip:?}: of {tried} in {} files, {trees} give a tree and {single} one error", files.len());
        assert!(trees * 100 >= tried * 99 && single * 100 >= tried * 90);
    }
}

/// One error for each slip would be worth little if a repair could hide the next slip.
#[test]
#[ignore = "needs lua-penlight and luarocks"]
fn three_slips_give_three_errors() {
    let (mut files, mut rng) = (corpus(), Rng::with_seed(7));
    files.retain(|file| file.tokens.len() > 500);
    let (mut fewer, mut exact, mut more) = (0, 0, 0);
    while fewer + exact + more < sample(200) {
        let file = rng.choice(&files).unwrap();
        let mut slip = |_| file.slip(rng.choice(SLIPS)?, &mut rng);
        let mut edits: Vec<_> = (0..20).filter_map(&mut slip).take(3).collect();
        edits.sort();
        if edits.len() < 3 || edits.windows(2).any(|pair| pair[1].0.start < pair[0].0.end + 100) {
            continue;
        }
        *match recover_chunk(&file.with(&edits)).1.len() {
            0..3 => &mut fewer,
            3 => &mut exact,
            _ => &mut more,
        } += 1;
    }
    println!("{exact} give three errors, {fewer} fewer and {more} more");
    assert!(exact * 100 >= (fewer + exact + more) * 90);
}
