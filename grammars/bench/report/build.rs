//! Generates the Lua parser once more, with panic mode as its only recovery.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

const GRAMMAR: &str = "../../src/lua/lua.lr";

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed={GRAMMAR}");
    let text = fs::read_to_string(GRAMMAR)?;
    // Without a `%recover`, a grammar gets automatic repair unasked.
    assert!(
        text.contains("\n%recover ") && !text.contains("\n%on_error"),
        "{GRAMMAR} has changed its recovery"
    );
    let panic_mode = PathBuf::from(env::var_os("OUT_DIR").ok_or("no OUT_DIR")?).join("panic_mode.lr");
    let text = text.replace("\n%repair;", "\n");
    // Cargo watches this file too, and would rebuild for ever if each run touched it.
    lrgen::__stages::output::write_if_changed(&panic_mode, &text)?;
    Ok(lrgen::process(panic_mode)?)
}
