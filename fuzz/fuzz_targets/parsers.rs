//! Feeds the same bytes to the parsers of points, expressions, and proofs or recipes.
//! `PointSet::parse` recognises every format of points by content, so it reaches all their parsers.
#![no_main]

/// Values near the limit on size print longer numbers than the parser takes.
const LONGEST_READ_BACK: usize = 2000;

fn reads_back(value: &theta5::Number) {
    let printed = value.to_string();
    if printed.len() < LONGEST_READ_BACK {
        assert_eq!(
            theta5::eval(&printed).unwrap().decimal(60),
            value.decimal(60)
        );
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = theta5::PointSet::parse(bytes);
    if let Ok(text) = std::str::from_utf8(bytes) {
        let _ = theta5::check(text);
        if let Ok(value) = theta5::eval(text) {
            reads_back(&value);
        }
    }
});
