//! Words and lines as a terminal shows them.

use crate::show::outline::TIE;
use textwrap::core::display_width;

/// Between columns.
pub const GAP: &str = "  ";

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

#[cfg(test)]
mod tests {
    use super::fit_to;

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
}
