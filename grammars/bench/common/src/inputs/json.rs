use super::Writer;

const DEPTH: usize = 5;

/// An array of records, of about `size` bytes.
pub fn json(size: usize) -> String {
    let mut writer = Writer::new();
    writer.put("[");
    while writer.text.len() < size {
        writer.object(DEPTH);
        writer.put(",\n");
    }
    writer.text + "null]"
}

impl Writer {
    fn object(&mut self, depth: usize) {
        self.put("{");
        self.list(7, |writer| {
            writer.put("\"");
            writer.name();
            writer.put("\": ");
            writer.value(depth);
        });
        self.put("}");
    }

    fn value(&mut self, depth: usize) {
        match self.percent() {
            0..12 if depth > 0 => self.object(depth - 1),
            12..24 if depth > 0 => {
                self.put("[");
                self.list(7, |writer| writer.value(depth - 1));
                self.put("]");
            }
            0..50 => self.number(),
            50..60 => {
                self.one_of(&["", "-"]);
                self.number();
                self.put(".");
                self.number();
            }
            60..88 => {
                self.put("\"");
                self.list(3, Self::name);
                self.put("\"");
            }
            _ => self.one_of(&["true", "false", "null"]),
        }
    }
}
