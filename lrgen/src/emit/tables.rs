//! The tables, each in the smallest integer type that holds it.

use super::code::{Generated, comment, put, put_line};
use super::context::Context;
use super::{messages, recovery};
use crate::tables::{Overlay, Packed, TunedState};

const ROWS_PER_LINE: usize = 16;
/// Beyond this many, the rows of a packed table go without a comment each.
const MAX_LABELLED_ROWS: usize = 400;

pub fn write(context: &Context<'_>, has_inner_spans: bool, out: &mut Generated) {
    let Context { rt, grammar, parser, .. } = context;
    let (states, alternatives) = (parser.tuned.states.len(), grammar.alternatives.len());
    let accept = states + alternatives;
    out.heading("Tables");
    put_line!(out, "\n/// The {} tables. ACTION and GOTO hold these codes:\n///", parser.automaton.method);
    put_line!(out, "/// - 0: an error");
    put_line!(out, "/// - n below {states}: shift or go to state n");
    put_line!(out, "/// - {states} + n below {accept}: the same, then reduce alternative n at once");
    put_line!(out, "/// - {accept}: accept");
    put_line!(out, "/// - {accept} + n: reduce alternative n");
    out.own_item();
    put_line!(out, "mod {} {{\n    use super::{rt};\n\n    pub struct Tables;\n", context.tables_module);
    put_line!(out, "    impl {rt}::Tables for Tables {{");
    let has_empty =
        grammar.alternatives.iter().any(|it| it.symbols.is_empty() && grammar.rules[it.rule].reachable);
    let shape = format!(
        "{rt}::Shape {{
                tokens: {},
                states: {states},
                alternatives: {alternatives},
                max_depth: {},
                has_empty_alternatives: {has_empty},
                has_inner_spans: {has_inner_spans},
            }}",
        grammar.tokens.len(),
        parser.language.max_depth,
    );
    method(&format!("shape(&self) -> {rt}::Shape"), &shape, out);
    method(
        "action(&self, state: usize, token: usize) -> usize",
        &lookup(rt, &parser.packed.actions, "ACTION", "state", "token"),
        out,
    );
    method("goto(&self, state: usize, rule: usize) -> usize", "goto(state, rule)", out);
    let pair =
        "let [length, rule] = ALTERNATIVES[alternative];\n            (length as usize, rule as usize)";
    method("alternative(&self, alternative: usize) -> (usize, usize)", pair, out);
    let has_fallbacks = grammar.tokens.iter().any(|token| token.fallback.is_some());
    if has_fallbacks {
        method(
            "fallback(&self, token: usize) -> Option<usize>",
            "Some(FALLBACK[token] as usize).filter(|&other| other != 0)",
            out,
        );
    }
    put_line!(
        out,
        "        fn names(&self) -> &'static {rt}::Names {{\n            &NAMES\n        }}\n    }}"
    );

    put_line!(
        out,
        "\n    #[inline(always)]\n    pub fn goto(state: usize, rule: usize) -> usize {{\n        {}\n    }}",
        lookup(rt, &parser.packed.gotos, "GOTO", "rule", "state")
    );
    messages::write(context, out);
    recovery::write_table(context, out);
    if has_fallbacks {
        let targets: Vec<u32> =
            grammar.tokens.iter().map(|token| token.fallback.map_or(0, |it| it.0)).chain([0]).collect();
        put_line!(
            out,
            "\n    /// For each token, the one that it is read as where it cannot come itself, or 0."
        );
        put_line!(out, "    static FALLBACK: [{}; {}] = [", integer_type(&targets), targets.len());
        targets.chunks(2 * ROWS_PER_LINE).for_each(|line| put_line!(out, "        {},", list(line)));
        put_line!(out, "    ];");
    }
    let pairs: Vec<[u32; 2]> =
        grammar.alternatives.iter().map(|it| [it.symbols.len() as u32, it.rule.0]).collect();
    put_line!(out, "\n    /// For each alternative, its number of symbols and its rule.");
    labelled_rows(
        "ALTERNATIVES",
        &pairs,
        &mut grammar.alternatives.ids().map(|id| grammar.show(id, None)),
        out,
    );

    put_line!(
        out,
        "\n    /// A row for each state, shown by its first item. A column for each token in `NAMES`, and one for invalid input."
    );
    table(
        "ACTION",
        &parser.packed.actions,
        &mut parser.tuned.states.iter().map(|state| first_item(context, state)),
        out,
    );
    put_line!(out, "\n    /// A row for each rule and a column for each state.");
    table("GOTO", &parser.packed.gotos, &mut grammar.rules.iter().map(|rule| rule.name.clone()), out);
    put_line!(out, "}}");
}

fn method(signature: &str, body: &str, out: &mut Generated) {
    put_line!(out, "        #[inline(always)]\n        fn {signature} {{\n            {body}\n        }}\n");
}

fn lookup(rt: &str, packed: &Packed, name: &str, row: &str, column: &str) -> String {
    match packed {
        Packed::Grid(_) => format!("{name}[{row}][{column}] as usize"),
        Packed::Overlay(_) => format!("{rt}::unpack(&{name}_CELLS, &{name}_ROWS[{row}], {column})"),
    }
}

fn first_item(context: &Context<'_>, state: &TunedState) -> String {
    let automaton = context.parser.automaton;
    let item = automaton.kernels[automaton.states[state.origin].core][0];
    context.grammar.show(item.alternative, Some(item.dot as usize))
}

type Labels<'a> = &'a mut dyn Iterator<Item = String>;

fn table(name: &str, packed: &Packed, labels: Labels<'_>, out: &mut Generated) {
    match packed {
        Packed::Grid(rows) => grid(name, rows, labels, out),
        Packed::Overlay(Overlay { rows, cells }) => {
            put_line!(
                out,
                "    /// Each row is where its own cells start in `{name}_CELLS`, where those that it shares start,\n    /// and its code for the columns that neither has."
            );
            labelled_rows(&format!("{name}_ROWS"), rows, labels, out);
            put_line!(out, "\n    /// The rows laid over each other. A cell is a column and its code.");
            dense_rows(&format!("{name}_CELLS"), cells, out);
        }
    }
}

fn grid(name: &str, rows: &[Vec<u32>], labels: Labels<'_>, out: &mut Generated) {
    let columns = rows[0].len();
    let width = |column: usize| digits(rows.iter().fold(column as u32, |most, row| most.max(row[column])));
    let widths: Vec<usize> = (0..columns).map(width).collect();
    let cells = |row: &mut dyn Iterator<Item = u32>, separator: u8| {
        let mut text = Vec::new();
        for (code, &width) in row.zip(&widths) {
            text.resize(text.len() + width - digits(code), b' ');
            push_number(&mut text, code);
            text.push(separator);
        }
        String::from_utf8_lossy(&text[..text.len() - 1]).into_owned()
    };
    put_line!(out, "    static {name}: [[{}; {columns}]; {}] = [", integer_type(&rows.concat()), rows.len());
    put_line!(out, "      // {}", cells(&mut (0..columns as u32), b' '));
    for (number, (row, label)) in rows.iter().zip(labels).enumerate() {
        put_line!(
            out,
            "        [{}], // {number}: {}",
            cells(&mut row.iter().copied(), b','),
            comment(&label)
        );
    }
    put_line!(out, "    ];");
}

fn labelled_rows<const N: usize>(name: &str, rows: &[[u32; N]], labels: Labels<'_>, out: &mut Generated) {
    if rows.len() > MAX_LABELLED_ROWS {
        return dense_rows(name, rows, out);
    }
    put_line!(out, "    static {name}: [[{}; {N}]; {}] = [", integer_type(rows.as_flattened()), rows.len());
    for (number, (row, label)) in rows.iter().zip(labels).enumerate() {
        put_line!(out, "        [{}], // {number}: {}", list(row), comment(&label));
    }
    put_line!(out, "    ];");
}

/// The bulk of a large parser's source, so it avoids the formatting machinery.
fn dense_rows<const N: usize>(name: &str, rows: &[[u32; N]], out: &mut Generated) {
    put_line!(out, "    static {name}: [[{}; {N}]; {}] = [", integer_type(rows.as_flattened()), rows.len());
    let mut text = Vec::new();
    for (number, line) in rows.chunks(ROWS_PER_LINE).enumerate() {
        text.clear();
        for row in line {
            let mut before = b'[';
            for &cell in row {
                text.push(std::mem::replace(&mut before, b','));
                push_number(&mut text, cell);
            }
            text.extend_from_slice(b"],");
        }
        put!(out, "        {} // {}\n", String::from_utf8_lossy(&text), number * ROWS_PER_LINE);
    }
    put_line!(out, "    ];");
}

fn push_number(text: &mut Vec<u8>, number: u32) {
    if number >= 10 {
        push_number(text, number / 10);
    }
    text.push(b'0' + (number % 10) as u8);
}

fn digits(number: u32) -> usize {
    if number < 10 { 1 } else { 1 + digits(number / 10) }
}

fn list(numbers: &[u32]) -> String {
    numbers.iter().map(u32::to_string).collect::<Vec<_>>().join(", ")
}

fn integer_type(numbers: &[u32]) -> &'static str {
    match numbers.iter().fold(0, |all, number| all | number) {
        0..=0xFF => "u8",
        0x100..=0xFFFF => "u16",
        _ => "u32",
    }
}
