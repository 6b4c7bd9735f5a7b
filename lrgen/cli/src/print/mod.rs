//! Syntax trees back to text.
