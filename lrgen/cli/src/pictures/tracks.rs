//! Railroad diagrams of the rules as the user wrote them, so that `X*` and `Sep<X, S>` are loops.

use indexmap::IndexMap;
use lrgen::__stages::syntax::ast::{Part, Rule, Syntax, Term, TermKind};
use railroad::{
    Choice, Comment, Diagram, Empty, LabeledBox, Link, MultiChoice, Node, NonTerminal, Optional, Repeat,
    Sequence, SimpleEnd, SimpleStart, Stack, Terminal,
};

use super::visible;

/// In pixels. A longer alternative goes on in another row.
const MAX_WIDTH: i64 = 900;
/// More short alternatives than this, as in a list of keywords, stand in columns.
const MAX_IN_ONE_COLUMN: usize = 20;
const COLUMNS: i64 = 3;

type Track = Box<dyn Node>;

/// Each rule's definition and `|=` additions, by name.
pub struct Definitions<'a>(pub IndexMap<&'a str, Vec<&'a Rule>>);

impl<'a> Definitions<'a> {
    pub fn new(syntax: &'a Syntax) -> Self {
        let mut definitions: IndexMap<&str, Vec<&Rule>> = IndexMap::new();
        for rule in &syntax.rules {
            definitions.entry(&rule.name.value).or_default().push(rule);
        }
        Self(definitions)
    }

    /// A rule in the diagram links to `#grammar/N`, where N is the index of its definition.
    pub fn svg(&self, pieces: &[&Rule]) -> String {
        let alternatives = pieces.iter().flat_map(|&rule| {
            let builder = Builder { definitions: self, rule };
            rule.alternatives.iter().map(move |alternative| builder.row(&alternative.parts))
        });
        let whole: Vec<Track> =
            vec![Box::new(SimpleStart), choice(alternatives.collect()), Box::new(SimpleEnd)];
        // Line breaks in names are escaped, so all of these are layout.
        Diagram::new(Sequence::new(whole)).to_string().replace('\n', "")
    }
}

struct Builder<'a> {
    definitions: &'a Definitions<'a>,
    rule: &'a Rule,
}

impl Builder<'_> {
    fn row(&self, parts: &[Part]) -> Track {
        let (mut rows, mut width): (Vec<Vec<Track>>, i64) = (Vec::new(), 0);
        for track in parts.iter().map(|part| self.term(&part.term)) {
            let own = track.compute_geometry().width;
            match rows.last_mut().filter(|_| width + own <= MAX_WIDTH) {
                Some(row) => row.push(track),
                None => {
                    width = 0;
                    rows.push(vec![track]);
                }
            }
            width += own;
        }
        let mut rows: Vec<Sequence<Track>> = rows.into_iter().map(Sequence::new).collect();
        match rows.len() {
            0 => Box::new(Empty),
            1 => Box::new(rows.remove(0)),
            _ => Box::new(Stack::new(rows)),
        }
    }

    fn term(&self, term: &Term) -> Track {
        match &term.value {
            TermKind::Literal(text) => Box::new(Terminal::new(format!("{text:?}"))),
            TermKind::Name(name) => self.name(name),
            TermKind::Optional(inner) => Box::new(Optional::new(self.term(inner))),
            TermKind::Plus(inner) => Box::new(Repeat::new(self.term(inner), Empty)),
            TermKind::Star(inner) => Box::new(Optional::new(Repeat::new(self.term(inner), Empty))),
            TermKind::Group(alternatives) => {
                choice(alternatives.iter().map(|parts| self.row(parts)).collect())
            }
            TermKind::Apply(name, arguments) => self.application(&name.value, arguments),
        }
    }

    fn name(&self, name: &str) -> Track {
        if self.rule.parameters.iter().any(|parameter| parameter.value == name) {
            return Box::new(NonTerminal::new(visible(name)));
        }
        match self.definitions.0.get_index_of(name) {
            Some(index) => Box::new(Link::new(NonTerminal::new(visible(name)), format!("#grammar/{index}"))),
            None => Box::new(Terminal::new(visible(name))),
        }
    }

    fn application(&self, name: &str, arguments: &[Term]) -> Track {
        let list = |item, separator| Repeat::new(self.term(item), self.term(separator));
        let built_in = if self.definitions.0.contains_key(name) { "" } else { name };
        match (built_in, arguments) {
            ("Spanned", [inner]) => self.term(inner),
            ("Sep1", [item, separator]) => Box::new(list(item, separator)),
            ("Sep", [item, separator]) => Box::new(Optional::new(list(item, separator))),
            // Drawing the separator twice would double the diagram at each level of nesting.
            ("SepEnd", [item, separator]) => {
                let note = Comment::new("the separator may also end the list".into());
                Box::new(Optional::new(LabeledBox::new(list(item, separator), note)))
            }
            _ => {
                let arguments = arguments.iter().map(|argument| self.term(argument));
                let label = Sequence::new(arguments.collect());
                let label: Vec<Track> = vec![Box::new(Comment::new("with".into())), Box::new(label)];
                Box::new(LabeledBox::new(self.name(name), Sequence::new(label)))
            }
        }
    }
}

fn choice(mut tracks: Vec<Track>) -> Track {
    if tracks.len() == 1 {
        return tracks.remove(0);
    }
    let is_short = |track: &Track| track.compute_geometry().width <= MAX_WIDTH / COLUMNS;
    if tracks.len() <= MAX_IN_ONE_COLUMN || !tracks.iter().all(is_short) {
        return Box::new(Choice::new(tracks));
    }
    let height = tracks.len().div_ceil(COLUMNS as usize);
    let mut tracks = tracks.into_iter();
    Box::new(MultiChoice::new((0..COLUMNS).map(|_| tracks.by_ref().take(height).collect()).collect()))
}
