//! Conflicts to reports that say what is wrong and how to fix it.
