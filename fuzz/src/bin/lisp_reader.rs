//! The Lisp reader. What it reads must be written so that it reads back the same.

#![no_main]

libfuzzer_sys::fuzz_target!(|source: &str| {
    match mbe_lisp::read(source) {
        Ok(data) => {
            let written = data.join("\n");
            let again =
                mbe_lisp::read(&written).unwrap_or_else(|error| panic!("{written}: {error}"));
            assert_eq!(again, data);
        }
        Err(error) => assert!(!error.to_string().is_empty()),
    }
});
