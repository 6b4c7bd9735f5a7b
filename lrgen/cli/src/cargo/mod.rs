//! Cargo's messages, moved to their place in the grammar.
