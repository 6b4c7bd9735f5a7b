//! What must hold for any input. Each function panics if it does not, and tells whether the input
//! was accepted. The ordinary tests include these modules too, and feed them seeded mutations.

pub mod grammars;
pub mod parsers;
