//! The classes that a grammar belongs to.
