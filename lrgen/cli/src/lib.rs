//! The `lrgen` command. This library serves its tests and fuzzers; any release may change it.
#![doc(hidden)]

pub fn run() -> std::process::ExitCode {
    std::process::ExitCode::from(2)
}
