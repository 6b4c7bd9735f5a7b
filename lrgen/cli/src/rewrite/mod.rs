//! Left factoring and the removal of left recursion.
