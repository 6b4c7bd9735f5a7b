fn main() -> lrgen::Result<()> {
    for language in ["json", "precedence", "layers", "statements"] {
        for lexer in ["own", "builtin"] {
            lrgen::process(format!("grammars/{language}_{lexer}.lr"))?;
        }
    }
    Ok(())
}
