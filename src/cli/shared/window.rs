//! Words and lines as a terminal shows them.

use crate::kernel::{Piece, Words};
use crate::show::outline::LEGS;
use textwrap::core::display_width;

/// Between columns.
pub const GAP: &str = "  ";
/// A space at which no line breaks. It is printed as a plain one.
const TIE: &str = "\u{a0}";

/// A line that is too long goes on under the last of its columns that starts in the left half.
fn fit_line(line: &str, width: usize) -> String {
    if display_width(line) <= width {
        return line.into();
    }
    let start = (line.match_indices(GAP))
        .map(|(at, _)| line.len() - line[at..].trim_start().len())
        .take_while(|&start| display_width(&line[..start]) <= width / 2)
        .last()
        .unwrap_or(0);
    let (head, rest) = line.split_at(start);
    let indent = " ".repeat(display_width(head));
    let options = textwrap::Options::new(width)
        .initial_indent(head)
        .subsequent_indent(&indent)
        .word_splitter(textwrap::WordSplitter::NoHyphenation);
    textwrap::fill(rest, options)
}

fn fit_to(text: &str, width: usize) -> String {
    Vec::from_iter(text.split('\n').map(|line| fit_line(line, width))).join("\n")
}

/// No wider than the window.
pub fn fit(text: &str) -> String {
    fit_to(text, textwrap::termwidth()).replace(TIE, " ")
}

/// `2*sqrt(5)` is 2√5, which `eval` reads too.
fn with_root_signs(number: &str) -> String {
    let mut parts = number.split("sqrt(");
    let mut text = String::from_iter(parts.next());
    for part in parts {
        text.truncate(text.trim_end_matches('*').len());
        let after = part.trim_start_matches(|c: char| c.is_ascii_digit());
        text += &match after
            .strip_prefix(')')
            .filter(|rest| !rest.starts_with('*'))
        {
            Some(rest) => format!("√{}{rest}", &part[..part.len() - after.len()]),
            None => format!("√({part}"),
        };
    }
    text
}

pub fn spoken(words: &Words) -> String {
    let leg = |part| {
        LEGS.iter()
            .find(|leg| leg.0 == part)
            .map_or(part, |leg| leg.1)
    };
    let pieces = words.pieces().into_iter().map(|piece| match piece {
        Piece::Prose(text) => text.into(),
        Piece::Formula(text) => Vec::from_iter(text.split(' ').map(leg)).join(TIE),
        Piece::Number(text) => with_root_signs(text),
    });
    pieces.collect()
}

#[cfg(test)]
mod tests {
    use super::{fit_to, with_root_signs};
    use crate::exact::Enclose;
    use crate::read::expr::{Names, value};

    #[test]
    fn a_long_line_goes_on_under_its_own_column() {
        assert_eq!(
            fit_to(
                "lower  4.06  from many points, under both rules\nshort\n",
                30
            ),
            "lower  4.06  from many points,\n             under both rules\nshort\n"
        );
        assert_eq!(fit_to("≈ 3.14159265358979", 10), "≈\n3.14159265\n358979");
    }

    #[test]
    fn a_number_with_root_signs_reads_back() {
        for (number, expected) in [
            ("(11*sqrt(5)-17)/2", "(11√5-17)/2"),
            ("sqrt(50+22*sqrt(5))", "√(50+22√5)"),
            ("sqrt(3)*cos(pi/9)/2", "√(3)*cos(pi/9)/2"),
            ("1+3*sqrt(2)/2", "1+3√2/2"),
        ] {
            assert_eq!(with_root_signs(number), expected);
            let [before, after] =
                [number, expected].map(|text| value(text, &Names::new()).unwrap().decimal(30));
            assert_eq!(before, after);
        }
    }
}
