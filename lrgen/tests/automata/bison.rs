//! State and conflict counts, against Bison's.

use std::process::Command;

use lrgen::Method;

use crate::common::random::{Features, RandomGrammar};
use crate::common::seeds;
use crate::common::{Table, read_grammar};

/// States, less the one in which Bison has shifted `$`, then conflicts of each kind.
fn bison_counts(yacc: &str, method: &str) -> [usize; 3] {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("g.y"), yacc).unwrap();
    let output = Command::new("bison")
        .current_dir(&folder)
        .env("LC_ALL", "C")
        .args(["-Wnone", "--report=state", "-Dlr.keep-unreachable-state=true"])
        .args([&format!("-Dlr.type={method}"), "g.y"])
        .output()
        .expect("bison is installed");
    assert!(output.status.success(), "{yacc}\n{}", String::from_utf8_lossy(&output.stderr));

    let mut counts = [0; 3];
    for line in std::fs::read_to_string(folder.path().join("g.output")).unwrap().lines() {
        // `State 4`, or `State 4 conflicts: 1 shift/reduce, 2 reduce/reduce`.
        match line.strip_prefix("State ").map(|rest| rest.split_once(": ")) {
            Some(None) => counts[0] += 1,
            Some(Some((_, conflicts))) => {
                for (count, kind) in conflicts.split(", ").filter_map(|it| it.split_once(' ')) {
                    counts[if kind == "shift/reduce" { 1 } else { 2 }] += count.parse::<usize>().unwrap();
                }
            }
            None => {}
        }
    }
    counts[0] -= 1;
    counts
}

#[test]
#[ignore = "needs bison"]
fn lalr_and_canonical_counts_equal_bisons() {
    let mut with_conflicts = [0; 2];
    for seed in seeds(150) {
        let random = RandomGrammar::new(seed, Features::YACC);
        let (grammar, yacc) = (read_grammar(&random.lr()), random.yacc());
        for (method, name) in [(Method::Lalr, "lalr"), (Method::Lr1, "canonical-lr")] {
            let counts = Table::new(&grammar, method).counts();
            assert_eq!(counts, bison_counts(&yacc, name), "seed {seed}, {method}\n{yacc}");
            with_conflicts = [1, 2].map(|kind| with_conflicts[kind - 1] + usize::from(counts[kind] > 0));
        }
    }
    assert!(with_conflicts.iter().all(|&count| count > 50));
}

/// IELR's states depend on the order of merging, so single grammars may differ.
#[test]
#[ignore = "needs bison"]
fn ielr_is_about_as_small_as_bisons() {
    let (mut own_states, mut bison_states, mut equal) = (0, 0, 0);
    for seed in seeds(150) {
        let random = RandomGrammar::new(seed, Features::YACC);
        let own = Table::new(&read_grammar(&random.lr()), Method::Ielr).counts();
        let bison = bison_counts(&random.yacc(), "ielr");
        if bison[1..] == [0, 0] {
            assert_eq!(own[1..], [0, 0], "seed {seed}\n{}", random.yacc());
        }
        own_states += own[0];
        bison_states += bison[0];
        equal += u64::from(own == bison);
    }
    let all = seeds(150).end;
    println!("{own_states} states for Bison's {bison_states}; all counts are equal in {equal} of {all}");
    assert!(own_states * 100 <= bison_states * 102 && equal * 100 >= all * 85);
}
