//! Past each limit of the reader and of expansion comes a refusal, on a test thread's small stack.

use super::generate_from;

#[track_caller]
fn refused(grammar: String, wanted: &str) {
    let (parser, messages) = generate_from(grammar);
    assert!(parser.is_none() && messages.contains(wanted), "{:.2000}", messages);
    assert!(messages.len() < 100_000);
}

fn chain(length: usize, link: impl Fn(usize) -> String) -> String {
    format!(
        "pub Start = R0;\n{}%inline R{length} = \"a\" | \"b\";",
        (0..length).map(|n| link(n) + "\n").collect::<String>()
    )
}

#[test]
fn a_huge_file() {
    refused(" ".repeat(17 << 20), "larger than the limit of 16 MiB");
}

#[test]
fn deep_nesting_in_a_rule() {
    refused(format!("A = {}\"a\";", "(".repeat(100_000)), "nest more than 64 deep");
    refused(format!("A = {}\"a\";", "Sep<".repeat(100_000)), "nest more than 64 deep");
    refused(format!("A = \"a\"{};", "?".repeat(100_000)), "nest more than 64 deep");
}

#[test]
fn deep_nesting_in_an_action() {
    refused(format!("A = \"a\" {{ {} }};", "(".repeat(100_000)), "brackets nest more than 256 deep");
    for operator in ["!", "&", "|| ", "x = ", "return "] {
        for times in [1000, 4000, 100_000] {
            assert!(generate_from(format!("A = \"a\" {{ {} 1 }};", operator.repeat(times))).0.is_some());
        }
    }
    assert!(
        generate_from(format!("A: {}u8{} = \"a\" {{ todo!() }};", "Box<".repeat(1300), ">".repeat(1300)))
            .0
            .is_some()
    );
}

#[test]
fn endless_and_exploding_expansion() {
    refused("pub A = F<\"a\">; F<X> = X | F<(X X)>;".into(), "this expansion does not end");
    refused(
        "pub A = F<\"a\">; F<X> = X | F<(X \"a\")> | F<(X \"b\")>;".into(),
        "the grammar expands too far",
    );
    refused(
        chain(60, |n| format!("%inline R{n} = R{0} R{0};", n + 1)).replace(" | \"b\"", ""),
        "the grammar expands too far",
    );
    refused(
        chain(60, |n| format!("%inline R{n} = \"a\" R{0} | \"b\" R{0};", n + 1)),
        "the grammar expands too far",
    );
    refused(chain(5000, |n| format!("%inline R{n} = R{};", n + 1)), "128 levels of nesting");
}

#[test]
fn a_long_chain_of_plain_rules_is_fine() {
    assert!(generate_from(chain(5000, |n| format!("R{n} = R{};", n + 1))).0.is_some());
}

#[test]
fn a_flood_of_errors_is_cut_short() {
    refused(
        format!("A = {};", (0..5000).map(|n| format!("Name{n}\n")).collect::<String>()),
        "4900 further messages not shown",
    );
}

#[test]
fn many_directives_with_many_examples() {
    let directive = format!("%on_error {} => \"m\";\n", r#"("a" | "b")"#.repeat(12));
    refused(format!("S = \"a\" \"b\";{}", directive.repeat(2_000)), "the limit of 1000000 tokens in all");
}
