//! Feeds the same bytes to the parsers of points, expressions, and proofs or recipes.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(points) = theta5::PointSet::parse(bytes) {
        theta5::Graph::new(points, theta5::Ties::Paper).edges();
    }
    if let Ok(text) = std::str::from_utf8(bytes) {
        let _ = theta5::check(text);
        // Values near the limit on size print longer numbers than the parser takes.
        if let Some(printed) = theta5::eval(text).ok().map(|value| value.to_string()).filter(|printed| printed.len() < 2000) {
            assert!(theta5::holds(&format!("{printed} = {printed}")).unwrap());
        }
    }
});
