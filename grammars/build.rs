fn main() -> lrgen::Result<()> {
    lrgen::Generator::new().warnings_as_errors(true).process("src/json/json.lr")
}
