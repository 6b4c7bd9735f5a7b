//! The automaton as SVG, placed by layout-rs.
//!
//! Even thirty states with all their edges are a tangle. So, as in textbooks, only the first way
//! into each state is an arrow, and a state lists its other moves at its foot.

use std::fmt::Write;

use layout::backends::svg::SVGWriter;
use layout::core::base::Orientation;
use layout::core::geometry::{Point, Position};
use layout::core::style::StyleAttr;
use layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use layout::topo::layout::VisualGraph;
use lrgen::__stages::automaton::StateId;
use lrgen::__stages::base::{Id, IdVec};
use unicode_width::UnicodeWidthStr;

use super::markup;
use super::sketch::{Edge, EdgeKind, Panel, Sketch};

/// More than these cannot be followed by eye.
pub const MAX_STATES: usize = 64;
pub const MAX_EDGES: usize = 1_000;

// In pixels, for the page's 12-pixel monospace font.
const CHARACTER_WIDTH: f64 = 7.3;
const LINE_HEIGHT: f64 = 16.0;
/// From an arrow up to the middle of its label.
const LABEL_RISE: f64 = LINE_HEIGHT * 0.6;
const PADDING: f64 = 8.0;
const COLUMN_GAP: f64 = 36.0;
const ROW_GAP: f64 = 14.0;

/// In characters: a foot wraps at the width of the items above it, but not before this.
const MIN_FOOT_WIDTH: usize = 24;
const BETWEEN_MOVES: &str = "  ";

const ARROWHEAD: &str = concat!(
    r#"<marker id="head" viewBox="0 0 10 8" markerWidth="9" markerHeight="7" "#,
    r#"markerUnits="userSpaceOnUse" refX="10" refY="4" orient="auto"><path d="M0 0L10 4L0 8z"/></marker>"#
);

struct Shape<'a> {
    panel: &'a Panel,
    /// A start state has none.
    arrow: Option<&'a Edge>,
    /// Each line's width in characters, and its markup.
    lines: Vec<(usize, String)>,
    column: usize,
    /// The middle of the left side.
    anchor: Point,
}

/// In pixels: the widest label of an arrow into the column, and its widest state.
#[derive(Clone, Copy, Default)]
struct Column {
    label: f64,
    state: f64,
}

/// `sketch` has every state.
pub fn svg(sketch: &Sketch) -> String {
    let mut shapes = shapes(sketch);
    let mut columns = vec![Column::default(); shapes.len()];
    for shape in shapes.iter() {
        let column = &mut columns[shape.column];
        column.label = column.label.max(shape.arrow.map_or(0.0, |edge| pixels(edge.label.width())));
        column.state = column.state.max(shape.size().x);
    }
    let size = place(&mut shapes, &columns);

    let mut svg = format!(r#"<svg class="automaton" viewBox="0 0 {:.0} {:.0}">{ARROWHEAD}"#, size.x, size.y);
    for shape in shapes.iter() {
        if let Some(edge) = shape.arrow {
            svg += &arrow(edge, &shapes[edge.from], shape, &columns);
        }
        svg += &shape.svg();
    }
    svg + "</svg>"
}

fn shapes(sketch: &Sketch) -> IdVec<StateId, Shape<'_>> {
    let mut arrows: IdVec<StateId, Option<&Edge>> = vec![None; sketch.states.len()].into();
    let mut feet: IdVec<StateId, Vec<&Edge>> = vec![Vec::new(); sketch.states.len()].into();
    // States are numbered breadth-first, so each one's first edge comes from an earlier state.
    for edge in &sketch.edges {
        match arrows[edge.to] {
            None => arrows[edge.to] = Some(edge),
            Some(_) => feet[edge.from].push(edge),
        }
    }
    let mut shapes: IdVec<StateId, Shape> = IdVec::new();
    for panel in &sketch.states {
        let (arrow, lines) = (arrows[panel.state], lines(panel, &feet[panel.state]));
        let column = arrow.map_or(0, |edge| shapes[edge.from].column + 1);
        shapes.push(Shape { panel, arrow, lines, column, anchor: Point::zero() });
    }
    shapes
}

fn lines(panel: &Panel, foot: &[&Edge]) -> Vec<(usize, String)> {
    let link = |class: &str, to: StateId, text: &str| {
        format!(r##"<a class="{class}" href="#state/{0}" data-to="{0}">{1}</a>"##, to.0, markup(text))
    };
    let title = format!("State {}", panel.state.0);
    let mut lines = vec![(title.len(), link("title", panel.state, &title))];
    let parts =
        [("kernel", &panel.kernel[..]), ("faint", &panel.closure), ("bad", panel.conflict.as_slice())];
    for (class, texts) in parts {
        let line =
            |text: &String| (text.width(), format!(r#"<tspan class="{class}">{}</tspan>"#, markup(text)));
        lines.extend(texts.iter().map(line));
    }
    let room = lines.iter().map(|line| line.0).fold(MIN_FOOT_WIDTH, usize::max);
    for (index, edge) in foot.iter().enumerate() {
        let text = format!("{} ⇒ {}", edge.label, edge.to.0);
        let (width, link) = (text.width(), link(&format!("move {}", class(edge)), edge.to, &text));
        match lines.last_mut().filter(|line| index > 0 && line.0 + BETWEEN_MOVES.len() + width <= room) {
            Some(line) => {
                *line = (line.0 + BETWEEN_MOVES.len() + width, format!("{}{BETWEEN_MOVES}{link}", line.1))
            }
            None => lines.push((width, link)),
        }
    }
    lines
}

/// Sets the anchors, and returns the size of the whole.
fn place(shapes: &mut IdVec<StateId, Shape>, columns: &[Column]) -> Point {
    let mut graph = VisualGraph::new(Orientation::LeftToRight);
    // It would check the whole graph after every change.
    graph.dag.set_validate(false);
    let mut nodes = Vec::new();
    for shape in shapes.iter() {
        // Each takes its column's whole width, which leaves the gaps between columns to the arrows.
        let size = Point::new(columns[shape.column].label + columns[shape.column].state, shape.size().y);
        let mut element =
            Element::create(ShapeKind::new_box(""), StyleAttr::simple(), Orientation::TopToBottom, size);
        element.pos = Position::new(Point::zero(), size, Point::zero(), Point::new(COLUMN_GAP, ROW_GAP));
        nodes.push(graph.add_node(element));
        if let Some(edge) = shape.arrow {
            graph.add_edge(Arrow::default(), nodes[edge.from.index()], nodes[edge.to.index()]);
        }
    }
    // A tree in breadth-first order has no crossings to optimise away. The crate's own drawing
    // is not used, since the page could neither style nor link it.
    let (debug, keep_order, skip_placing) = (false, true, false);
    graph.do_it(debug, keep_order, skip_placing, &mut SVGWriter::new());

    let corners: Vec<(Point, Point)> = nodes.iter().map(|&node| graph.pos(node).bbox(false)).collect();
    let least = corners
        .iter()
        .fold(Point::splat(f64::MAX), |all, (it, _)| Point::new(all.x.min(it.x), all.y.min(it.y)));
    let (origin, mut size) = (least.sub(Point::splat(PADDING)), Point::zero());
    for (shape, (corner, opposite)) in shapes.iter_mut().zip(corners) {
        shape.anchor =
            Point::new(corner.x + columns[shape.column].label, (corner.y + opposite.y) / 2.0).sub(origin);
        size = Point::new(size.x.max(opposite.x - origin.x), size.y.max(opposite.y - origin.y));
    }
    size.add(Point::splat(PADDING))
}

fn arrow(edge: &Edge, from: &Shape, to: &Shape, columns: &[Column]) -> String {
    let (start, Point { x: end, y }) = (from.anchor.add(Point::new(from.size().x, 0.0)), to.anchor);
    let (bend, straight) = (from.anchor.x + columns[from.column].state, end - columns[to.column].label);
    let middle = (bend + straight) / 2.0;
    let curve = format!("C{middle:.0} {:.0} {middle:.0} {y:.0} {straight:.0} {y:.0}", start.y);
    let path = format!("M{:.0} {:.0}H{bend:.0}{curve}H{end:.0}", start.x, start.y);
    let (class, label) = (class(edge), markup(&edge.label));
    let (x, y) = ((straight + end) / 2.0, y - LABEL_RISE);
    format!(
        r#"<path class="edge {class}" d="{path}"/><text class="label {class}" x="{x:.0}" y="{y:.0}">{label}</text>"#
    )
}

fn class(edge: &Edge) -> &'static str {
    match edge.kind {
        EdgeKind::Shift => "token",
        EdgeKind::Goto => "goto",
        EdgeKind::Dropped => "dropped",
    }
}

fn pixels(characters: usize) -> f64 {
    characters as f64 * CHARACTER_WIDTH + 2.0 * PADDING
}

impl Shape<'_> {
    fn size(&self) -> Point {
        let widest = self.lines.iter().map(|line| line.0).max().unwrap_or(0);
        Point::new(pixels(widest), self.lines.len() as f64 * LINE_HEIGHT + 2.0 * PADDING)
    }

    fn svg(&self) -> String {
        let Point { x: width, y: height } = self.size();
        let (x, y) = (self.anchor.x, self.anchor.y - height / 2.0);
        let class = match self.panel {
            Panel { conflict: Some(_), .. } => "conflict",
            Panel { accepts: true, .. } => "accepts",
            _ => "plain",
        };
        let place = format!(r#"x="{x:.0}" y="{y:.0}" width="{width:.0}" height="{height:.0}""#);
        let mut svg =
            format!(r#"<g data-state="{}"><rect class="{class}" {place} rx="5"/>"#, self.panel.state.0);
        for (row, (_, line)) in self.lines.iter().enumerate() {
            let (x, y) = (x + PADDING, y + PADDING + (row as f64 + 0.5) * LINE_HEIGHT);
            _ = write!(svg, r#"<text x="{x:.0}" y="{y:.0}">{line}</text>"#);
        }
        svg + "</g>"
    }
}
