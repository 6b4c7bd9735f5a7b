fn main() -> lrgen::Result<()> {
    let generator = lrgen::Generator::new().warnings_as_errors(true);
    generator.process("src/json/json.lr")?;
    generator.process("src/lua/lua.lr")?;
    generator.process("src/sql/grammar/sql.lr")
}
