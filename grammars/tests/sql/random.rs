//! Random statements from `statements.txt`, and slips in them.

use std::collections::BTreeMap;

use fastrand::Rng;

type Words = Vec<&'static str>;

/// Beyond this depth a statement takes first choices and nothing optional.
const MAX_DEPTH: usize = 11;

pub struct Generator {
    choices: BTreeMap<&'static str, Vec<Words>>,
    pub rng: Rng,
}

impl Generator {
    pub fn new(seed: u64) -> Self {
        let lines = include_str!("statements.txt").lines().filter(|line| !line.starts_with('#'));
        let (mut choices, mut name) = (BTreeMap::<_, Vec<Words>>::new(), "");
        for word in lines.flat_map(str::split_whitespace) {
            name = word.strip_suffix(':').unwrap_or(name);
            let choices = choices.entry(name).or_default();
            match word {
                _ if word == "|" || word.ends_with(':') => choices.push(Vec::new()),
                r"\|" => choices.last_mut().unwrap().push("|"),
                r"\|\|" => choices.last_mut().unwrap().push("||"),
                _ => choices.last_mut().unwrap().push(word),
            }
        }
        Self { choices, rng: Rng::with_seed(seed) }
    }

    pub fn statement(&mut self) -> Words {
        let (mut out, depth) = (Vec::new(), self.rng.usize(..MAX_DEPTH - 4));
        self.expand(&mut ["<statement>"].into_iter(), depth, &mut out);
        out
    }

    /// Reads `words` up to the `}` that closes them.
    fn expand(&mut self, words: &mut dyn Iterator<Item = &'static str>, depth: usize, out: &mut Words) {
        let free = depth < MAX_DEPTH;
        while let Some(word) = words.next().filter(|&word| word != "}") {
            let name = word.strip_prefix('<').and_then(|word| word.strip_suffix('>')).unwrap_or("");
            if word == "{" && free && self.rng.u8(..3) == 0 {
                self.expand(words, depth, out);
            } else if word == "{" {
                skip(words);
            } else if name.is_empty() {
                out.push(word);
            } else {
                loop {
                    let choices = &self.choices[name.trim_end_matches(',')];
                    let choice = choices[if free { self.rng.usize(..choices.len()) } else { 0 }].clone();
                    self.expand(&mut choice.into_iter(), depth + 1, out);
                    if !(free && name.ends_with(',') && self.rng.u8(..3) == 0) {
                        break;
                    }
                    out.push(",");
                }
            }
        }
    }

    /// Drops, doubles, swaps or replaces a word, or puts one of `others` before it.
    pub fn mutate(&mut self, statement: &mut Words, others: &[&'static str]) {
        let at = self.rng.usize(..statement.len());
        let other = match self.rng.bool() {
            true => others[self.rng.usize(..others.len())],
            false => statement[self.rng.usize(..statement.len())],
        };
        match self.rng.u8(..7) {
            0 if statement.len() > 1 => _ = statement.remove(at),
            1 => statement.insert(at, statement[at]),
            2 => statement.swap(at, at.saturating_sub(1)),
            3 | 4 => statement.insert(at + 1, other),
            _ => statement[at] = other,
        }
    }

    /// Varies the letter case and what is between the words, which is sometimes nothing.
    pub fn spell(&mut self, statement: &[&str]) -> String {
        let mut text = String::new();
        for word in statement {
            text += &if self.rng.u8(..4) == 0 { word.to_lowercase() } else { word.to_string() };
            text += ["", "\n", "\t\r\n", "/* ' **/", " -- \"\n"].get(self.rng.usize(..150)).unwrap_or(&" ");
        }
        text
    }
}

fn skip(words: &mut dyn Iterator<Item = &'static str>) {
    while let Some(word) = words.next().filter(|&word| word != "}") {
        if word == "{" {
            skip(words);
        }
    }
}
