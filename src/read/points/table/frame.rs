//! A data frame as pandas and R print it: row labels on the left, and then columns that end where
//! their headings end. Fields are cut by position, so names may hold spaces.

use super::records::Record;
use crate::read::points::{Read, refuse};
use std::borrow::Cow;

pub struct Printed<'a> {
    /// The first is that of the labels.
    pub headings: Vec<Cow<'a, str>>,
    pub rows: Vec<Record<'a>>,
    /// The number of rows, if the frame says.
    pub count: Option<&'a str>,
}

/// The fields of a line, between these numbers of characters.
fn cut<'a>(line: &'a str, ends: &[usize]) -> Vec<Cow<'a, str>> {
    let offsets: Vec<_> = line.char_indices().map(|(i, _)| i).collect();
    let offset = |column: &usize| offsets.get(*column).copied().unwrap_or(line.len());
    let starts = [&0].into_iter().chain(ends);
    (starts.zip(ends))
        .map(|(start, end)| line[offset(start)..offset(end)].trim().into())
        .collect()
}

/// For each column of characters: whether all lines are blank there, and whether none is. Nothing
/// unless they all have this width.
fn profile(lines: &[&str], width: usize) -> Option<[Vec<bool>; 2]> {
    let [mut blank, mut filled] = [0; 2].map(|_| vec![true; width + 1]);
    for line in lines {
        if line.chars().count() != width {
            return None;
        }
        for (column, c) in line.chars().enumerate() {
            blank[column] &= c == ' ';
            filled[column] &= c != ' ';
        }
    }
    Some([blank, filled])
}

/// The ends of the fields, if they account for every character.
fn field_ends(header: &str, rows: &[&str]) -> Option<Vec<usize>> {
    let letters: Vec<_> = header.chars().chain([' ']).collect();
    let width = letters.len() - 1;
    let [blank, filled] = profile(rows, width)?;

    // Labels that are words may hold spaces, and so may the first column if they are numbers.
    let indent = letters.iter().position(|&c| c != ' ')?;
    let mut gaps = (1..indent).filter(|&column| blank[column] && !blank[column - 1]);
    let are_numbered = rows
        .iter()
        .all(|row| row.starts_with(|c: char| c.is_ascii_digit()));
    let labels_end = if are_numbered {
        gaps.next()
    } else {
        gaps.next_back()
    }?;

    let ends = (indent + 1..=width).filter(|&end| {
        letters[end - 1] != ' ' && letters[end] == ' ' && filled[end - 1] && blank[end]
    });
    let ends: Vec<_> = [labels_end].into_iter().chain(ends).collect();
    (ends.len() > 2).then_some(ends)
}

/// Nothing if the text is no such frame.
pub fn printed(text: &str) -> Read<Option<Printed<'_>>> {
    let mut lines = text
        .lines()
        .map(str::trim_end)
        .filter(|line| !line.is_empty());
    let Some(header) = lines.next().filter(|line| line.starts_with(' ')) else {
        return Ok(None);
    };
    let mut rows: Vec<_> = lines.collect();
    let footer = rows.pop_if(|last| last.starts_with('[') && last.ends_with("columns]"));
    if let Some(gap) = rows
        .iter()
        .find(|row| row.starts_with("..") && row.ends_with(".."))
    {
        let cause = "pandas left out the middle of this frame; print it with `to_string`";
        return refuse(text, gap, cause);
    }

    // pandas puts the name of the labels on a line of its own.
    let has_own_name = rows.len() > 1 && rows[0].len() < header.len() - header.trim_start().len();
    let labels_name = has_own_name.then(|| rows.remove(0));
    let Some(ends) = field_ends(header, &rows) else {
        return Ok(None);
    };

    let mut headings = cut(header, &ends);
    headings[0] = labels_name
        .filter(|name| super::headings::is_index(name))
        .unwrap_or("")
        .into();
    let rows = rows.into_iter().map(|source| Record {
        source,
        fields: cut(source, &ends),
        ..Record::default()
    });
    Ok(Some(Printed {
        headings,
        rows: rows.collect(),
        count: footer.and_then(|footer| footer[1..].split(' ').next()),
    }))
}
