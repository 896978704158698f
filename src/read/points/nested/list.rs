//! Lists as Python, NumPy, Sage, Mathematica, MATLAB, R and GeoGebra print them.
//!
//! Brackets also occur inside numbers, as in `(1 + sqrt(5))/2`. So text is first cut at the
//! separators outside all brackets, and then each piece is judged whole.

use super::{Datum, Member, Value, check_depth};
use crate::input::offset_in;
use crate::read::expr::Decimal;
use crate::read::points::{Read, content_lines, refuse};

/// Functions whose arguments are a list, in lower case and without their module.
const CONSTRUCTORS: [&str; 14] = [
    "array",
    "asarray",
    "matrix",
    "tensor",
    "vector",
    "point",
    "point2",
    "point2d",
    "point_2",
    "list",
    "tuple",
    "set",
    "c",
    "data.frame",
];
/// Keyword arguments that describe an array, and hold no data.
const DESCRIPTIONS: [&str; 3] = ["dtype", "shape", "device"];
const ASSIGNMENTS: [&str; 5] = [":=", "<-", "->", "=", ":"];

/// The characters of a piece that are outside its brackets, strings and comments, with their
/// offsets. The outermost brackets count as outside, and so does the `#` of a comment.
fn outside(piece: &str) -> impl Iterator<Item = (usize, char)> {
    let mut depth = 0usize;
    let mut offset = 0;
    // The offset of the next such character, or else the end.
    let find = move |from: usize, wanted: char| {
        piece[from..].find(wanted).map_or(piece.len(), |i| from + i)
    };

    std::iter::from_fn(move || {
        loop {
            if depth > 0 {
                let is_sign = |byte: u8| {
                    matches!(
                        byte,
                        b'#' | b'"' | b'\'' | b'(' | b')' | b'[' | b']' | b'{' | b'}'
                    )
                };
                offset += piece[offset..].bytes().position(is_sign)?;
            }
            let (start, c) = (offset, piece[offset..].chars().next()?);
            offset += c.len_utf8();

            let was_outside = depth == 0;
            match c {
                '#' => offset = find(offset, '\n'),
                // A quote after a name is a prime.
                '"' | '\''
                    if !piece[..start].ends_with(|c: char| c.is_alphanumeric() || c == '\'') =>
                {
                    offset = (find(offset, c) + 1).min(piece.len());
                    continue;
                }
                '(' | '[' | '{' => depth += 1,
                ')' | ']' | '}' => depth = depth.saturating_sub(1),
                _ => {}
            }
            if was_outside || depth == 0 {
                return Some((start, c));
            }
        }
    })
}

/// Without comments and white space at its ends.
fn trimmed(piece: &str) -> &str {
    let mut piece = piece.trim();
    while piece.starts_with('#') {
        piece = piece.trim_start_matches(|c| c != '\n').trim_start();
    }
    if !piece.contains('#') {
        return piece;
    }
    let last_comment =
        outside(piece).find(|&(i, c)| c == '#' && content_lines(&piece[i..]).next().is_none());
    last_comment.map_or(piece, |(i, _)| piece[..i].trim_end())
}

fn split(piece: &str, is_separator: impl Fn(char) -> bool) -> Vec<&str> {
    let mut parts = Vec::new();
    let mut start = 0;
    for (i, c) in outside(piece).filter(|&(_, c)| is_separator(c)) {
        parts.push(trimmed(&piece[start..i]));
        start = i + c.len_utf8();
    }
    parts.push(trimmed(&piece[start..]));
    parts
}

fn split_at(piece: &str, separator: char) -> Vec<&str> {
    if piece.contains(separator) {
        split(piece, |c| c == separator)
    } else {
        vec![trimmed(piece)]
    }
}

/// Sage writes spaces around a sum's signs, even in a matrix whose columns only spaces separate.
fn split_at_spaces(piece: &str) -> Vec<&str> {
    let mut parts: Vec<&str> = Vec::new();
    for word in split(piece, char::is_whitespace)
        .into_iter()
        .filter(|word| !word.is_empty())
    {
        match parts.last_mut() {
            Some(last) if matches!(word, "+" | "-") || last.ends_with([' ', '+', '-']) => {
                *last = &piece[offset_in(piece, last)..offset_in(piece, word) + word.len()];
            }
            _ => parts.push(word),
        }
    }
    parts
}

/// `name = value`, `key: value` and the like.
fn assignment(piece: &str) -> Option<(&str, &str)> {
    // These searches are many times quicker than a walk through the brackets.
    ['=', ':', '<', '>']
        .into_iter()
        .find(|&sign| piece.contains(sign))?;
    outside(piece)
        .filter(|(_, c)| ":<-=".contains(*c))
        .find_map(|(i, _)| {
            let sign = ASSIGNMENTS
                .iter()
                .find(|sign| piece[i..].starts_with(**sign))?;
            Some((unquoted(piece[..i].trim()), piece[i + sign.len()..].trim()))
        })
}

fn unquoted(piece: &str) -> &str {
    ['"', '\'']
        .iter()
        .find_map(|&quote| piece.strip_prefix(quote)?.strip_suffix(quote))
        .unwrap_or(piece)
}

/// A piece that is one pair of brackets, perhaps after a name.
struct Bracketed<'a> {
    callee: &'a str,
    opening: char,
    inner: &'a str,
}

impl<'a> Bracketed<'a> {
    fn of(piece: &'a str) -> Option<Self> {
        let mut signs =
            outside(piece).skip_while(|&(_, c)| c.is_alphanumeric() || "._'".contains(c));
        let (start, opening) = signs.next()?;
        let (end, closing) = signs.next()?;
        let is_pair = matches!((opening, closing), ('(', ')') | ('[', ']') | ('{', '}'));
        (is_pair && end + 1 == piece.len()).then(|| Self {
            callee: &piece[..start],
            opening,
            inner: &piece[start + 1..end],
        })
    }

    fn is_constructor(&self) -> bool {
        let name = self.callee.to_lowercase();
        CONSTRUCTORS
            .iter()
            .any(|known| name == *known || name.ends_with(&format!(".{known}")))
    }

    /// Round brackets without a separator only group a number, unless they hold plain decimals.
    fn is_list(&self) -> bool {
        if !self.callee.is_empty() {
            return self.is_constructor();
        }
        let mut words = self.inner.split_whitespace();
        self.opening != '('
            || outside(self.inner).any(|(_, c)| c == ',' || c == ';')
            || (words.clone().count() > 1 && words.all(|word| Decimal::parse(word).is_some()))
    }
}

struct Parser<'a> {
    text: &'a str,
}

impl<'a> Parser<'a> {
    fn node(&self, piece: &'a str, depth: usize) -> Read<Datum<'a>> {
        check_depth(self.text, piece, depth)?;
        if Decimal::parse(piece).is_some() {
            return Ok(Datum {
                source: piece,
                value: Value::Atom(piece.into()),
            });
        }
        if piece == "..." || piece == "…" || piece.starts_with("<<") {
            let cause = "the program that printed this list left out its middle; print it in full";
            return refuse(self.text, piece, cause);
        }
        let bracketed = Bracketed::of(piece);
        let brackets = outside(piece).filter(|(_, c)| "([{)]}".contains(*c));
        if bracketed.is_none() && brackets.count() % 2 == 1 {
            let cause = "a bracket here is not closed, or not opened; the file may be cut short";
            return refuse(self.text, piece, cause);
        }

        let value = match bracketed.filter(Bracketed::is_list) {
            Some(list) => self.contents(&list, depth + 1)?,
            None => Value::Atom(unquoted(piece).into()),
        };
        Ok(Datum {
            source: piece,
            value,
        })
    }

    fn contents(&self, list: &Bracketed<'a>, depth: usize) -> Read<Value<'a>> {
        let by_semicolon = split_at(list.inner, ';');
        if list.opening == '[' && by_semicolon.len() > 1 {
            let rows = by_semicolon.into_iter().filter(|row| !row.is_empty());
            let rows = rows.map(|inner| {
                Ok(Datum {
                    source: inner,
                    value: self.contents(&Bracketed { inner, ..*list }, depth + 1)?,
                })
            });
            return Ok(Value::List(rows.collect::<Read<_>>()?));
        }

        let mut pieces = match split_at(list.inner, ',') {
            _ if by_semicolon.len() > 1 => by_semicolon,
            by_comma if by_comma.len() > 1 || assignment(list.inner).is_some() => by_comma,
            _ => split_at_spaces(list.inner),
        };
        pieces.pop_if(|last| last.is_empty());
        if list.opening == '(' && list.inner.contains('=') {
            pieces.retain(|piece| {
                assignment(piece).is_none_or(|(key, _)| !DESCRIPTIONS.contains(&key))
            });
        }

        // In `array([…])`, the call adds no level.
        match self.collection(pieces, depth)? {
            Value::List(mut items)
                if !list.callee.is_empty() && items.len() == 1 && items[0].atom().is_none() =>
            {
                Ok(items.remove(0).value)
            }
            value => Ok(value),
        }
    }

    /// A map if any piece has a name.
    fn collection(&self, pieces: Vec<&'a str>, depth: usize) -> Read<Value<'a>> {
        if pieces.iter().all(|piece| named(piece).is_none()) {
            let parse = |text, piece, depth| Parser { text }.node(piece, depth);
            return Value::list(self.text, pieces, parse, depth);
        }

        let mut members = Vec::new();
        for piece in pieces {
            let (key, value) = named(piece).unwrap_or(("", piece));
            if !key.is_empty() && value.starts_with('(') && value.contains(';') {
                return refuse(
                    self.text,
                    value,
                    "GeoGebra means polar coordinates by a semicolon; show the point as (x, y)",
                );
            }
            members.push(Member {
                key: key.into(),
                node: self.node(value, depth)?,
            });
        }
        Ok(Value::Map(members))
    }
}

/// The name of a piece, and its value.
fn named(piece: &str) -> Option<(&str, &str)> {
    assignment(piece).or_else(|| labelled_point(piece))
}

/// GeoGebra's `A(1, 2)`: one capital, with perhaps a subscript or primes.
fn labelled_point(piece: &str) -> Option<(&str, &str)> {
    piece.chars().next().filter(|c| c.is_uppercase())?;
    let Bracketed {
        callee,
        opening: '(',
        inner,
    } = Bracketed::of(piece)?
    else {
        return None;
    };
    let is_label = !callee.chars().skip(1).any(char::is_alphabetic);
    (is_label && inner.contains(',')).then(|| piece.split_at(callee.len()))
}

/// A line that holds no digit, and so no point.
fn is_title(line: &str) -> bool {
    !line.contains(|c: char| c.is_ascii_digit() || "([{".contains(c))
}

/// The first line, or the one under a title, starts a list.
pub fn looks_like_list(text: &str) -> bool {
    let Some(line) = content_lines(text).take(2).find(|line| !is_title(line)) else {
        return false;
    };
    let line = assignment(line).map_or(line, |(_, value)| value);
    let first = outside(line)
        .find(|&(_, c)| ")]}".contains(c))
        .map(|(end, _)| &line[..=end]);

    match first {
        // R prints `[,1]` above a matrix, and `[1,]` before its rows.
        Some(first) if first.starts_with("[,") || first == "[1,]" => false,
        Some(first) => {
            let ends_well = line[first.len()..]
                .trim_start()
                .chars()
                .next()
                .is_none_or(|c| ",;([{".contains(c));
            ends_well
                && (labelled_point(first).is_some()
                    || Bracketed::of(first).is_some_and(|list| list.is_list()))
        }
        None => line.split_once(['(', '[', '{']).is_some_and(|(callee, _)| {
            callee.is_empty()
                || Bracketed {
                    callee,
                    opening: '(',
                    inner: "",
                }
                .is_constructor()
        }),
    }
}

pub(super) struct Printed<'a> {
    pub root: Datum<'a>,
    pub titles: Vec<&'a str>,
}

pub(super) fn parse(text: &str) -> Read<Printed<'_>> {
    let mut lines = split_at(text.trim_end(), '\n');
    lines.retain(|line| !line.is_empty());
    let titles: Vec<_> = lines
        .drain(..usize::from(lines.first().is_some_and(|line| is_title(line))))
        .collect();

    let mut pieces = Vec::new();
    for piece in lines
        .into_iter()
        .flat_map(|line| split(line, |c| c == ',' || c == ';'))
    {
        if assignment(piece).is_some() {
            pieces.push(piece);
        } else {
            pieces.extend(split_at_spaces(piece));
        }
    }

    let root = match (Parser { text }).collection(pieces, 0)? {
        Value::List(mut items) if items.len() == 1 => items.remove(0),
        value => Datum {
            source: text.trim_start(),
            value,
        },
    };
    Ok(Printed { root, titles })
}
