//! The lifetimes and type parameters that generated items declare.

use crate::base::sort_by_number;
use crate::grammar::Type;
use crate::syntax::ast::Code;
use crate::syntax::rust;

#[derive(Clone)]
struct Generic {
    name: String,
    /// With its bounds.
    declaration: String,
}

/// Lifetimes first.
#[derive(Clone)]
pub struct Generics(Vec<Generic>);

impl Generics {
    /// `'input` and those of `%generics`.
    pub fn new(written: &[Code]) -> Self {
        let generic = |code: &Code| {
            let name = rust::names(&code.value)
                .into_iter()
                .find(|&word| word != "const")
                .unwrap_or_default()
                .to_owned();
            Generic { name, declaration: Type::verbatim(code).spell("") }
        };
        let mut all: Vec<Generic> = written.iter().map(generic).collect();
        if all.iter().all(|generic| generic.name != "'input") {
            all.insert(0, Generic { name: "'input".into(), declaration: "'input".into() });
        }
        sort_by_number(&mut all, |generic| u64::from(!generic.name.starts_with('\'')));
        Self(all)
    }

    /// Those among `names`, and those that their bounds need.
    pub fn mentioned(&self, names: &[&str]) -> Self {
        let mut names = names.to_vec();
        let mut kept = vec![false; self.0.len()];
        while let Some(at) =
            (0..kept.len()).find(|&at| !kept[at] && names.contains(&self.0[at].name.as_str()))
        {
            kept[at] = true;
            names.extend(rust::names(&self.0[at].declaration));
        }
        Self(self.0.iter().zip(kept).filter(|(_, kept)| *kept).map(|(generic, _)| generic.clone()).collect())
    }

    pub fn without_input(mut self) -> Self {
        self.0.retain(|generic| generic.declaration != "'input");
        self
    }

    /// `<'input, T: Clone>`
    pub fn declare(&self) -> String {
        angled("", self.0.iter().map(|generic| generic.declaration.as_str()))
    }

    /// `<'input, T>`
    pub fn apply(&self) -> String {
        angled("", self.0.iter().map(|generic| generic.name.as_str()))
    }

    /// `::<T>`
    pub fn turbofish(&self) -> String {
        angled(
            "::",
            self.0.iter().map(|generic| generic.name.as_str()).filter(|name| !name.starts_with('\'')),
        )
    }

    /// A type that uses them all and owns none.
    pub fn marker(&self) -> String {
        let used = self.0.iter().filter(|generic| !generic.declaration.starts_with("const "));
        let used = used.map(|Generic { name, .. }| {
            if name.starts_with('\'') { format!("&{name} (),") } else { format!("fn() -> *const {name},") }
        });
        format!("({})", used.collect::<Vec<_>>().join(" "))
    }
}

fn angled<'a>(prefix: &str, parts: impl Iterator<Item = &'a str>) -> String {
    let list = parts.collect::<Vec<_>>().join(", ");
    if list.is_empty() { list } else { format!("{prefix}<{list}>") }
}
