//! Generates each grammar twice, because only the grammar's text can choose the back end.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=grammars");
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or("no OUT_DIR")?);
    for entry in fs::read_dir("grammars")? {
        let path = entry?.path();
        let name = path.file_stem().ok_or("a grammar has no name")?.display();
        for back_end in ["table_driven", "recursive_ascent"] {
            let text =
                fs::read_to_string(&path)?.replace("\ngrammar<", &format!("\n#[{back_end}]\ngrammar<"));
            let variant = out.join(format!("{name}_{back_end}.lalrpop"));
            fs::write(&variant, text)?;
            lalrpop::Configuration::new().set_out_dir(&out).process_file(variant)?;
        }
    }
    Ok(())
}
