//! Finds the fenced blocks of a Markdown page, and the markers before them.

pub struct Block<'a> {
    /// What a `<!-- … -->` on the line before the fence says.
    pub marker: Option<&'a str>,
    /// Of the opening fence.
    pub line: usize,
    pub text: String,
}

impl<'a> Block<'a> {
    /// The two parts of `<!-- example NAME: FILE -->`.
    pub fn example(&self) -> Option<(&'a str, &'a str)> {
        let rest = self.marker?.strip_prefix("example")?;
        let parts = rest.split_once(':').map(|(name, file)| (name.trim(), file.trim()));
        Some(parts.unwrap_or_else(|| panic!("line {}: write `<!-- example NAME: FILE -->`", self.line)))
    }
}

pub fn blocks(page: &str) -> Vec<Block<'_>> {
    let (mut blocks, mut marker) = (Vec::new(), None);
    let mut lines = page.lines().zip(1..);
    while let Some((text, line)) = lines.next() {
        if text.starts_with("```") {
            let body = lines.by_ref().map(|(text, _)| text).take_while(|text| !text.starts_with("```"));
            blocks.push(Block {
                marker: marker.take(),
                line,
                text: body.flat_map(|it| [it, "\n"]).collect(),
            });
        } else if !text.trim().is_empty() {
            assert!(
                marker.is_none_or(|it| !it.starts_with("example")),
                "line {line}: no block follows the marker"
            );
            marker = text.trim().strip_prefix("<!--").and_then(|it| it.strip_suffix("-->")).map(str::trim);
        }
    }
    blocks
}
