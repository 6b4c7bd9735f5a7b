//! One HTML page that needs no other file. It holds data, and its script draws what is asked for.

use std::collections::HashMap;

use lrgen::__stages::explain::{self, Cause, Tree};
use lrgen::__stages::grammar::{Grammar, RuleKind, Symbol, TokenId};
use lrgen::__stages::source::{Colour, Span};
use serde_json::{Value, json};

use super::data::{self, symbol_number};
use super::tracks::Definitions;
use super::{Sketch, drawing, markup, visible};
use crate::load::{Loaded, Tables};

/// A state takes about 200 bytes of the page, and a browser must hold them all.
pub const MAX_STATES: usize = 200_000;

const SCRIPT: &str = concat!(
    "\"use strict\";\n",
    include_str!("page/model.js"),
    include_str!("page/elements.js"),
    include_str!("page/trees.js"),
    include_str!("page/grammar.js"),
    include_str!("page/states.js"),
    include_str!("page/table.js"),
    include_str!("page/automaton.js"),
    include_str!("page/conflicts.js"),
    include_str!("page/trace.js"),
    include_str!("page/main.js"),
);

/// `trace` comes from [`super::walk::data`].
pub fn html(loaded: &Loaded, tables: &Tables, trace: Option<Value>) -> String {
    let (grammar, Tables { automaton, actions }) = (loaded.grammar(), tables);
    let path = &loaded.sources.files.first().expect("a grammar has a file").path;
    let causes = explain::causes(&loaded.sources, &loaded.syntax, grammar, automaton, actions);
    let mut data = data::tables(grammar, tables);
    data["method"] = automaton.method.to_string().into();
    data["shiftReduce"] = actions.shift_reduce.into();
    data["reduceReduce"] = actions.reduce_reduce.into();
    data["definitions"] = definitions(loaded);
    data["causes"] = causes.explained.iter().map(|it| cause(loaded, tables, it)).collect();
    data["omittedCauses"] = causes.omitted.into();
    data["drawing"] = drawing(grammar, tables).into();
    data["trace"] = trace.into();
    format!(
        include_str!("page/page.html"),
        title = markup(&visible(&path.file_name().unwrap_or_default().to_string_lossy())),
        style = include_str!("page/style.css"),
        // Nothing else ends a script element, or stops it from ending.
        data = data.to_string().replace("</", r"<\/").replace("<!", r"\u003c!"),
        script = SCRIPT,
    )
}

fn drawing(grammar: &Grammar, tables: &Tables) -> Option<String> {
    let states = &tables.automaton.states;
    let edges: usize = states.iter().map(|state| state.shifts.len() + state.gotos.len()).sum();
    let is_small = states.len() <= drawing::MAX_STATES && edges <= drawing::MAX_EDGES;
    is_small.then(|| drawing::svg(&Sketch::new(grammar, tables, &states.ids().collect::<Vec<_>>())))
}

/// The rules as written, each with the plain rules that it became; then those that lrgen added.
fn definitions(loaded: &Loaded) -> Value {
    let definitions = Definitions::new(&loaded.syntax);
    let mut written_at: HashMap<Span, usize> = HashMap::new();
    for (index, pieces) in definitions.0.values().enumerate() {
        written_at.extend(pieces.iter().map(|piece| (piece.name.span, index)));
    }
    let (mut became, mut added) = (vec![Vec::new(); definitions.0.len()], Vec::new());
    for (id, rule) in loaded.grammar().rules.pairs() {
        let by_name = || definitions.0.get_index_of(rule.name.as_str());
        match written_at.get(&rule.span).copied().or_else(by_name) {
            Some(index) if matches!(rule.kind, RuleKind::Plain | RuleKind::Instance) => {
                became[index].push(id.0)
            }
            _ => added.push(json!({ "name": visible(&rule.name), "rules": [id.0] })),
        }
    }
    let written = definitions.0.iter().zip(became).map(|((name, pieces), rules)| {
        let first = pieces.iter().find(|piece| !piece.extends).unwrap_or(&pieces[0]);
        let parameters: Vec<&str> = first.parameters.iter().map(|it| it.value.as_str()).collect();
        let parameters =
            if parameters.is_empty() { String::new() } else { format!("<{}>", parameters.join(", ")) };
        let file = &loaded.sources.files[first.name.span.file];
        let file_name = file.path.file_name().unwrap_or_default().to_string_lossy();
        json!({
            "name": visible(name) + &parameters,
            "rules": rules,
            "place": format!("{file_name}:{}", file.line(first.name.span.start)),
            "docs": first.docs.iter().map(|line| line.trim()).collect::<Vec<_>>().join("\n"),
            "inline": first.inline,
            "diagram": definitions.svg(pieces),
        })
    });
    written.chain(added).collect()
}

fn cause(loaded: &Loaded, tables: &Tables, cause: &Cause) -> Value {
    let grammar = loaded.grammar();
    let expected = explain::accepted(grammar, &tables.actions, cause.kind);
    let numbers = |tokens: &[TokenId]| tokens.iter().map(|token| token.0).collect::<Value>();
    let readings =
        cause.readings.iter().map(|it| json!({ "caption": it.caption, "tree": tree(grammar, &it.tree) }));
    json!({
        "title": cause.report.message,
        "expected": expected,
        "states": cause.states.iter().map(|state| state.0).collect::<Value>(),
        "input": numbers(&cause.input),
        "lookahead": cause.lookahead.0,
        "confirmed": cause.confirmed,
        "sentence": cause.sentence.as_deref().map(numbers),
        "readings": readings.collect::<Value>(),
        "message": cause.report.render(&loaded.sources, Colour::Plain),
    })
}

/// `{symbol, children}`, where a leaf has no `children` and the dot has no `symbol`.
fn tree(grammar: &Grammar, node: &Tree) -> Value {
    match node {
        Tree::Dot => json!({}),
        Tree::Leaf(symbol) => json!({ "symbol": symbol_number(grammar, *symbol) }),
        Tree::Node(alternative, children) => json!({
            "symbol": symbol_number(grammar, Symbol::Rule(grammar.alternatives[*alternative].rule)),
            "children": children.iter().map(|child| tree(grammar, child)).collect::<Value>(),
        }),
    }
}
