//! The SQL parser. The ignored tests ask SQLite itself, and need the `sqlite3` command of version 3.40.

mod depth;
mod random;
mod recovery;
mod sqlite;
mod tree;
