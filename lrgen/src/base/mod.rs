//! Containers and small types that every stage uses.

mod bitset;
mod hash;
mod ids;
mod lists;
mod method;
mod sort;
mod words;

pub use bitset::BitSet;
pub use hash::{FastHasher, FastMap, FastSet};
pub(crate) use ids::define_id;
pub use ids::{Id, IdVec};
pub use lists::Lists;
pub use method::Method;
pub use sort::{order, sort_by_number};
pub use words::{closest, count, join};
