//! What all contestants share: tokens, checksums, inputs and the clock.

pub mod checksum;
pub mod clock;
pub mod inputs;
mod tokens;

/// The grammars whose actions compute a checksum.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Language {
    Json,
    /// Operator expressions, as one rule with precedence lines.
    Precedence,
    /// The same expressions, with a rule for each of the six levels.
    Layers,
    Statements,
}

/// A way to turn a text into its checksum.
#[derive(Clone, Copy)]
pub struct Contestant {
    pub name: &'static str,
    pub parse: fn(&str) -> Option<u64>,
}

impl Contestant {
    pub fn new(name: &'static str, parse: fn(&str) -> Option<u64>) -> Self {
        Self { name, parse }
    }

    /// The checksum of all the inputs' checksums.
    pub fn run(&self, inputs: &[&str]) -> Option<u64> {
        let parse = std::hint::black_box(self.parse);
        inputs.iter().try_fold(0, |sum, input| Some(checksum::mix(sum, parse(input)?)))
    }
}

/// A language, and texts in it.
#[derive(Clone, Copy)]
pub struct Workload {
    pub name: &'static str,
    pub title: &'static str,
    pub language: Language,
    /// Takes `size`: the bytes in one large input, or the number of tiny ones.
    generate: fn(usize) -> String,
    size: usize,
}

const MEGABYTE: usize = 1_000_000;

impl Workload {
    pub const LARGE: [Self; 4] = [
        Self::new("json", "JSON", Language::Json, inputs::json),
        Self::new("precedence", "Expressions, precedence lines", Language::Precedence, inputs::expressions),
        Self::new("layers", "Expressions, six layers", Language::Layers, inputs::expressions),
        Self::new("statements", "Statements", Language::Statements, inputs::statements),
    ];
    pub const TINY: Self =
        Self::new("tiny", "A million inputs of three tokens", Language::Precedence, inputs::three_tokens);

    const fn new(
        name: &'static str,
        title: &'static str,
        language: Language,
        generate: fn(usize) -> String,
    ) -> Self {
        Self { name, title, language, generate, size: MEGABYTE }
    }

    pub fn times(self, factor: usize) -> Self {
        Self { size: self.size * factor, ..self }
    }

    pub fn generate(&self) -> Texts {
        Texts((self.generate)(self.size))
    }
}

/// Inputs side by side in memory, so that fetching one costs next to nothing.
pub struct Texts(String);

impl Texts {
    pub fn inputs(&self) -> Vec<&str> {
        self.0.split_terminator(inputs::SEPARATOR).collect()
    }
}
