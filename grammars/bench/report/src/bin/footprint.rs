//! Links only the parser that `BENCH_FOOTPRINT` names when this is compiled.

use std::hint::black_box;

use bench_lalrpop as lalrpop;
use lrgen_grammars::{json, lua};

const PARSE: fn(&str) = match option_env!("BENCH_FOOTPRINT") {
    Some(part) => match part.as_bytes() {
        b"JSON lexer" => |text| _ = black_box(lalrpop::json::count_tokens(text)),
        b"JSON lrgen" => |text| _ = black_box(json::parse_document(text)),
        b"JSON recovery" => |text| _ = black_box(json::recover_document(text)),
        b"JSON tables" => |text| _ = black_box(lalrpop::json::tables(text)),
        b"JSON ascent" => |text| _ = black_box(lalrpop::json::ascent(text)),
        b"Lua lexer" => |text| _ = black_box(lalrpop::lua::count_tokens(text)),
        b"Lua lrgen" => |text| _ = black_box(lua::parse_chunk(text)),
        b"Lua recovery" => |text| _ = black_box(lua::recover_chunk(text)),
        b"Lua tables" => |text| _ = black_box(lalrpop::lua::tables(text)),
        b"Lua ascent" => |text| _ = black_box(lalrpop::lua::ascent(text)),
        _ => |_| {},
    },
    None => |_| {},
};

fn main() {
    PARSE(black_box(""));
}
