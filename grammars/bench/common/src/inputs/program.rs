use super::{SEPARATOR, Writer};

/// Arithmetic is commoner than the rest, as it is in programs.
const OPERATORS: [&str; 16] = [
    " + ", " + ", " + ", " + ", " - ", " - ", " * ", " * ", " * ", " / ", " < ", " > ", " == ", " != ",
    " && ", " || ",
];

/// Expressions with `;` between them, of about `size` bytes in all.
pub fn expressions(size: usize) -> String {
    let mut writer = Writer::new();
    while writer.text.len() < size {
        writer.arithmetic(5);
        writer.put(";\n");
    }
    writer.text + "0"
}

/// `count` inputs like `x + 12`.
pub fn three_tokens(count: usize) -> String {
    let mut writer = Writer::new();
    for _ in 0..count {
        writer.leaf();
        writer.one_of(&OPERATORS);
        writer.leaf();
        writer.text.push(SEPARATOR);
    }
    writer.text
}

/// Functions, of about `size` bytes in all.
pub fn statements(size: usize) -> String {
    let mut writer = Writer::new();
    while writer.text.len() < size {
        writer.put("fn ");
        writer.name();
        writer.put("(");
        writer.list(3, Writer::name);
        writer.put(") ");
        writer.block(0);
        writer.put("\n\n");
    }
    writer.text
}

impl Writer {
    fn leaf(&mut self) {
        if self.random.bool() { self.name() } else { self.number() }
    }

    /// Operands with an operator between each two. One more follows `more` times in a hundred.
    fn chain(&mut self, more: u32, mut operand: impl FnMut(&mut Self)) {
        loop {
            if self.percent() < 6 {
                self.one_of(&["-", "!"]);
            }
            operand(self);
            if self.percent() >= more {
                return;
            }
            self.one_of(&OPERATORS);
        }
    }

    fn arithmetic(&mut self, depth: usize) {
        self.chain(75, |writer| match writer.percent() {
            0..15 if depth > 0 => {
                writer.put("(");
                writer.arithmetic(depth - 1);
                writer.put(")");
            }
            _ => writer.leaf(),
        });
    }

    /// With calls, fields and indexing too.
    fn expression(&mut self, depth: usize) {
        self.chain(40, |writer| match writer.percent() {
            0..6 if depth > 0 => {
                writer.put("(");
                writer.expression(depth - 1);
                writer.put(")");
            }
            6..20 if depth > 0 => writer.call(depth - 1),
            0..70 => writer.place(depth),
            _ => writer.number(),
        });
    }

    fn call(&mut self, depth: usize) {
        self.place(depth);
        self.put("(");
        self.list(3, |writer| writer.expression(depth));
        self.put(")");
    }

    fn place(&mut self, depth: usize) {
        self.name();
        loop {
            match self.percent() {
                0..15 => {
                    self.put(".");
                    self.name();
                }
                15..22 if depth > 0 => {
                    self.put("[");
                    self.expression(depth - 1);
                    self.put("]");
                }
                _ => return,
            }
        }
    }

    fn block(&mut self, level: usize) {
        self.put("{\n");
        for _ in 0..self.random.usize(1..6) {
            self.put(&"    ".repeat(level + 1));
            self.statement(level + 1);
            self.put("\n");
        }
        self.put(&"    ".repeat(level));
        self.put("}");
    }

    fn guarded_block(&mut self, keyword: &str, level: usize) {
        self.put(keyword);
        self.expression(2);
        self.put(" ");
        self.block(level);
    }

    fn statement(&mut self, level: usize) {
        match self.percent() {
            0..15 if level < 5 => {
                self.guarded_block("if ", level);
                while self.percent() < 15 {
                    self.guarded_block(" else if ", level);
                }
                if self.percent() < 35 {
                    self.put(" else ");
                    self.block(level);
                }
                return;
            }
            15..21 if level < 5 => return self.guarded_block("while ", level),
            0..48 => {
                self.put("let ");
                self.name();
                self.put(" = ");
                self.expression(3);
            }
            48..70 => {
                self.place(2);
                self.put(" = ");
                self.expression(3);
            }
            70..90 => self.call(2),
            90..98 => {
                self.put("return ");
                self.expression(3);
            }
            _ => self.put("return"),
        }
        self.put(";");
    }
}
