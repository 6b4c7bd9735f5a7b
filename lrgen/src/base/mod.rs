//! Containers and small types that every stage uses.

mod bitset;
mod ids;
mod method;
mod words;

pub use bitset::BitSet;
pub(crate) use ids::define_id;
pub use ids::{Id, IdVec};
pub use method::Method;
pub use words::{closest, count, join};
