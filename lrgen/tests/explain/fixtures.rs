//! Each grammar in `faulty/` stands beside the messages that it gets.

use std::collections::{BTreeSet, HashSet};
use std::path::{Path, PathBuf};

use lrgen::__stages::explain::{Cause, Diagnosis};

use crate::Built;
use crate::counter::{count_trees, sentences};

/// Relative to the package, where tests run.
const FOLDER: &str = "tests/explain/faulty";

fn fixtures() -> Vec<(PathBuf, Built)> {
    let paths = std::fs::read_dir(FOLDER).unwrap().map(|entry| entry.unwrap().path());
    let paths: BTreeSet<PathBuf> =
        paths.filter(|path| path.extension().is_some_and(|it| it == "lr")).collect();
    assert!(paths.len() >= 40);
    paths.into_iter().map(|path| (path.clone(), Built::from_file(&path))).collect()
}

#[test]
fn messages_are_as_expected() {
    let mut wrong = Vec::new();
    for (path, built) in fixtures() {
        let actual = built.messages().replace(FOLDER, "").replace("--> /", "--> ").replace("--> \\", "--> ");
        assert!(!actual.is_empty(), "{} has no fault", path.display());
        let snapshot = path.with_extension("stderr");
        if std::env::var_os("LRGEN_BLESS").is_some_and(|value| value == "1") {
            std::fs::write(&snapshot, &actual).unwrap();
        }
        if std::fs::read_to_string(&snapshot).unwrap_or_default().replace("\r\n", "\n") != actual {
            wrong.push(format!("{}:\n{actual}", snapshot.display()));
        }
    }
    assert!(wrong.is_empty(), "LRGEN_BLESS=1 rewrites these. Now they would be:\n{}", wrong.join("\n"));
}

#[test]
fn every_claim_of_ambiguity_is_true() {
    for (path, built) in fixtures() {
        for cause in built.causes().explained {
            let claimed = format!("{:?}", cause.report).contains("ambiguous");
            let trees = cause.sentence.as_ref().map(|sentence| count_trees(&built.grammar, sentence));
            assert_eq!(trees, claimed.then_some(2), "{}", path.display());
        }
    }
}

/// The short sentences, by the names of their tokens.
pub fn language(built: &Built, most: usize) -> BTreeSet<Vec<String>> {
    let spell =
        |sentence: Vec<_>| sentence.into_iter().map(|it| built.grammar.tokens[it].name.clone()).collect();
    sentences(&built.grammar, most).into_iter().map(spell).collect()
}

#[test]
fn pasting_the_fixes_removes_the_conflicts_and_keeps_the_language() {
    let mut cured = HashSet::new();
    for (path, built) in fixtures() {
        let causes = built.causes().explained;
        for cause in &causes {
            let Some(fix) = cause.report.fixes.first() else { continue };
            let fixed = built.with(fix);
            let left: Vec<Cause> = fixed.causes().explained;
            assert!(left.len() < causes.len(), "{}:\n{}", path.display(), fixed.messages());
            let is_old = |it: &Cause| causes.iter().any(|old| old.report.message == it.report.message);
            assert!(left.iter().all(is_old), "{}:\n{}", path.display(), fixed.messages());
            assert_eq!(language(&fixed, 5), language(&built, 5), "{}", path.display());
            cured.insert(cause.diagnosis);
        }
    }
    use Diagnosis::*;
    let all = [Precedence, Associativity, DanglingElse, Emptiness, Inline, TwoTokens, Method, Other];
    assert_eq!(cured, HashSet::from(all));
}

#[test]
fn fifteen_operators_are_one_cause() {
    let built = Built::from_file(&Path::new(FOLDER).join("operators-fifteen.lr"));
    let [cause] = &built.causes().explained[..] else { panic!("{}", built.messages()) };
    assert_eq!((built.actions.shift_reduce, cause.tokens.len(), cause.states.len()), (225, 15, 15));
}

#[test]
fn expected_conflicts_are_explained_only_on_request() {
    let built = Built::from_text(r#"%expect 1; S = "if" S | "if" S "else" S | "x";"#);
    assert_eq!(built.messages(), "");
    assert!(built.causes().explained[0].report.message.starts_with("expected shift/reduce conflict"));
}
