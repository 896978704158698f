//! Qhull's input, as rbox writes it: the dimension, the count, then coordinates.

use super::collector::Collector;
use super::{Read, content_lines, refuse};

/// Lines that may stand above the header.
const SEARCHED_LINES: usize = 1000;

fn is_meant_as_number(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_digit() || "+-−.".contains(c))
        || ["nan", "inf", "infinity"]
            .iter()
            .any(|special| word.eq_ignore_ascii_case(special))
}

/// Qhull takes a word that is no number to start a comment, which runs to the end of its line.
fn numbers(line: &str) -> impl Iterator<Item = &str> + Clone {
    line.split_whitespace()
        .take_while(|word| is_meant_as_number(word))
}

fn is_whole(word: &&str) -> bool {
    word.parse::<u64>().is_ok()
}

fn has_one_whole_number(line: &str) -> bool {
    let mut numbers = numbers(line);
    numbers.next().filter(is_whole).is_some() && numbers.next().is_none()
}

/// The dimension and the count, on a line each. On one line they look like a row of a table, unless
/// rbox signs it.
pub fn looks_like(text: &str) -> bool {
    let mut lines = content_lines(text)
        .take(SEARCHED_LINES)
        .filter(|line| numbers(line).next().is_some());
    let header = [lines.next(), lines.next()].map(Option::unwrap_or_default);
    header.into_iter().all(has_one_whole_number)
        || header[0].split_whitespace().any(|word| word == "rbox")
}

pub fn read(text: &str) -> Read<Collector> {
    let mut words = content_lines(text).flat_map(numbers);
    let [Some(mut dimension), Some(mut count)] =
        [words.next(), words.next()].map(|word| word.filter(is_whole))
    else {
        return refuse(
            text,
            &text[..0],
            "expected a Qhull header: the dimension, then the number of points",
        );
    };
    // Qhull accepts the two in either order.
    if count == "2" && dimension.parse() == Ok(words.clone().count() / 2) {
        std::mem::swap(&mut dimension, &mut count);
    }
    if dimension != "2" {
        let cause =
            "the dimension must be 2, since cone graphs lie in the plane; give rbox the option D2";
        return refuse(text, dimension, cause);
    }

    let mut points = Collector::default();
    while let Some(x) = words.next() {
        let Some(y) = words.next() else {
            return refuse(text, x, "a coordinate is missing: this x has no y");
        };
        points.push_at(text, x, y)?;
    }
    points.expect(text, count)?;
    Ok(points)
}
