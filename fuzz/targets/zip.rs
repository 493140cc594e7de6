#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| scorbot_sim::harness::fuzz::zip(bytes));
