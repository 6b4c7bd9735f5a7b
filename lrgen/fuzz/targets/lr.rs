#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    lrgen_fuzz::grammars::lr(bytes);
});
