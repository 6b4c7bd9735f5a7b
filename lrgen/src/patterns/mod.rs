//! Checks of the lexer's patterns.
