//! The bytes of code and tables that a parser adds to a release binary.

use anyhow::Result;

use crate::process::{self, command};
use crate::table::{self, Table, row};

/// Not the unwinding tables, where the linker keeps those of functions that it dropped.
const SECTIONS: [&str; 4] = [".text", ".rodata", ".data.rel.ro", ".data"];

pub fn tables() -> Result<Vec<Table>> {
    let empty = binary_bytes("")?;
    let mut rows = Vec::new();
    for language in ["JSON", "Lua"] {
        let mut row = row![language];
        for part in ["lexer", "lrgen", "recovery", "tables", "ascent"] {
            row.push(table::bytes(binary_bytes(&format!("{language} {part}"))? - empty));
        }
        rows.push(row);
    }
    let header = [
        "Grammar",
        "Lexer alone",
        "lrgen, `parse_*`",
        "lrgen, `recover_*`",
        "LALRPOP, tables",
        "LALRPOP, ascent",
    ];
    Ok(vec![Table::new("Bytes added to a release binary, with the lexer and the actions", &header, &rows)])
}

fn binary_bytes(part: &str) -> Result<usize> {
    let binary = process::helper("footprint", &[("BENCH_FOOTPRINT", part)])?;
    let table = process::run(&mut command!("size", "-A", binary))?.stdout;
    let mut total = 0;
    for line in table.lines() {
        if let [section, bytes, _] = line.split_whitespace().collect::<Vec<_>>()[..]
            && SECTIONS.contains(&section)
        {
            total += bytes.parse::<usize>()?;
        }
    }
    Ok(total)
}
