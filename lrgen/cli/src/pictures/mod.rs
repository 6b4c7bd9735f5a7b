//! Graphviz and HTML.
