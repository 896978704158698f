//! Qhull's input, as rbox writes it: the dimension, the count, then coordinates.

use super::collector::Collector;
use super::{Plane, Read, content_lines, refuse};

fn is_meant_as_number(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_digit() || "+-−.".contains(c))
        || ["nan", "inf", "infinity"]
            .iter()
            .any(|special| word.eq_ignore_ascii_case(special))
}

/// Qhull takes a word that is no number to start a comment, which runs to the end of its line.
fn numbers(text: &str) -> impl Iterator<Item = &str> + Clone {
    let lines = content_lines(text).map(str::split_whitespace);
    lines.flat_map(|words| words.take_while(|word| is_meant_as_number(word)))
}

/// rbox puts its command line after the dimension.
pub fn is_signed(text: &str) -> bool {
    let first = content_lines(text).next().unwrap_or_default();
    let command = first.split_whitespace().nth(1).unwrap_or_default();
    first.starts_with(|c: char| c.is_ascii_digit()) && command.rsplit('/').next() == Some("rbox")
}

/// The dimension and the count, which Qhull accepts in either order.
fn header(text: &str) -> Option<[(usize, &str); 2]> {
    let mut words = numbers(text);
    let [first, second] =
        [words.next()?, words.next()?].map(|word| Some((word.parse().ok()?, word)));
    let [first, second]: [(usize, _); 2] = [first?, second?];
    let is_swapped = second.0 == 2 && !is_signed(text) && words.count() / 2 == first.0;
    Some(if is_swapped {
        [second, first]
    } else {
        [first, second]
    })
}

/// Whether the header counts every number below it, those in comments included.
pub fn accounts_for(text: &str) -> bool {
    let Some([(dimension @ (2 | 3), _), (count, _)]) = header(text) else {
        return false;
    };
    let expected = count.saturating_mul(dimension).saturating_add(2);
    let mut from_header = content_lines(text).skip_while(|line| numbers(line).next().is_none());
    let in_first = from_header.next().map_or(0, |line| numbers(line).count());
    let below = from_header
        .flat_map(str::split_whitespace)
        .filter(|word| is_meant_as_number(word));
    numbers(text).take(expected.saturating_add(1)).count() == expected
        && in_first + below.count() == expected
}

pub fn read(text: &str, plane: Plane) -> Read<Collector> {
    let Some([(dimension, written), (_, count)]) = header(text) else {
        let cause = "expected a Qhull header: the dimension, then the number of points";
        return refuse(text, &text[..0], cause);
    };
    if !(2..=3).contains(&dimension) {
        let cause = "the dimension must be 2 or 3, since cone graphs lie in the plane";
        return refuse(text, written, cause);
    }

    let mut points = Collector::default();
    let mut words = numbers(text).skip(2).peekable();
    let mut position = Vec::new();
    while let Some(&first) = words.peek() {
        position.clear();
        position.extend(words.by_ref().take(dimension));
        if position.len() < dimension {
            return refuse(text, first, "a coordinate is missing from this point");
        }
        points.push_at(text, first, &position, plane)?;
    }
    points.expect(text, count)?;
    Ok(points)
}
