//! Files for other programs, and for this one to read again. docs/formats.md describes them.

pub mod coq;
pub mod graph_file;
pub mod json;
pub mod point_file;
pub mod proof_file;
pub mod smtlib;

/// Text as the content of an XML or HTML element or attribute.
pub fn escape_xml(text: &str) -> String {
    let mut escaped = String::new();
    for c in text.chars() {
        match c {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\n' => escaped.push(c),
            _ if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') => escaped.push(' '),
            _ => escaped.push(c),
        }
    }
    escaped
}
