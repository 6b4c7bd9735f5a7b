fn main() -> lrgen::Result<()> {
    lrgen::process("src/calc.lr")
}
