//! Seeded inputs. They are irregular enough that the processor cannot learn their branches.

mod json;
mod program;

pub use json::json;
pub use program::{expressions, statements, three_tokens};

/// Stands between the inputs of a workload that has several.
pub const SEPARATOR: char = '\0';

/// A text being written at random.
struct Writer {
    text: String,
    random: fastrand::Rng,
}

impl Writer {
    fn new() -> Self {
        Self { text: String::new(), random: fastrand::Rng::with_seed(1965) }
    }

    fn put(&mut self, text: &str) {
        self.text.push_str(text);
    }

    fn one_of(&mut self, choices: &[&str]) {
        self.text.push_str(choices[self.random.usize(..choices.len())]);
    }

    fn percent(&mut self) -> u32 {
        self.random.u32(..100)
    }

    fn name(&mut self) {
        self.one_of(&[
            "i", "n", "x", "y", "id", "key", "len", "item", "left", "node", "size", "text", "count", "index",
            "right", "total", "value", "width", "offset", "result", "next_id", "is_empty",
        ]);
    }

    fn number(&mut self) {
        let limit = 10_u32.pow(self.random.u32(1..=4));
        let number = self.random.u32(..limit);
        self.put(&number.to_string());
    }

    /// Up to `most` items with commas between.
    fn list(&mut self, most: usize, mut item: impl FnMut(&mut Self)) {
        for index in 0..self.random.usize(..=most) {
            self.put(if index == 0 { "" } else { ", " });
            item(self);
        }
    }
}
