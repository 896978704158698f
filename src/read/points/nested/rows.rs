//! Lays a part of a tree out as the rows of a table.

use super::{Datum, Value};
use crate::input::quote;
use crate::read::points::collector::{Collector, Ids};
use crate::read::points::table::{self, Record};
use crate::read::points::{Options, Read, refuse};
use rustc_hash::FxHashMap;
use std::borrow::Cow;

/// Records with keys all of their own would make a table of quadratic size.
const MOST_KEYS: usize = 1000;

#[derive(Default)]
pub struct Rows<'a> {
    pub headings: Vec<Cow<'a, str>>,
    pub rows: Vec<Record<'a>>,
    /// By heading.
    columns: FxHashMap<String, usize>,
}

/// One value, also if it is written as our own `{exact, decimal}` or as CG:SHOP's `{num, den}`.
fn cell<'a>(node: &Datum<'a>) -> Option<Cow<'a, str>> {
    if let (Some(top), Some(bottom)) = (node.text_of("num"), node.text_of("den")) {
        return Some(format!("({top})/({bottom})").into());
    }
    node.get("exact").unwrap_or(node).atom().cloned()
}

/// Every value in a node, under the keys that lead to it.
fn flatten<'a>(node: &Datum<'a>, path: &str, cells: &mut Vec<(String, Cow<'a, str>)>) {
    if let Some(value) = cell(node) {
        cells.push((path.trim().to_owned(), value));
        return;
    }
    match &node.value {
        Value::List(pair) if pair.len() == 2 && !path.is_empty() => {
            flatten(&pair[0], &format!("{path} x"), cells);
            flatten(&pair[1], &format!("{path} y"), cells);
        }
        Value::List(items) if path.is_empty() => {
            items.iter().for_each(|item| flatten(item, path, cells))
        }
        Value::Map(members) => members
            .iter()
            .for_each(|member| flatten(&member.node, &format!("{path} {}", member.key), cells)),
        _ => {}
    }
}

impl<'a> Rows<'a> {
    /// A cell without a key goes into the next column.
    fn push(
        &mut self,
        text: &str,
        source: &'a str,
        cells: impl Iterator<Item = (String, Cow<'a, str>)>,
    ) -> Read<()> {
        let mut fields = Vec::with_capacity(cells.size_hint().0);
        for (key, value) in cells {
            let column = match self.columns.get(&key) {
                _ if key.is_empty() => fields.len(),
                Some(&column) => column,
                None if self.columns.len() == MOST_KEYS => {
                    return refuse(text, source, "these records have too many different keys");
                }
                None => {
                    self.headings.push(key.clone().into());
                    *self.columns.entry(key).or_insert(self.headings.len() - 1)
                }
            };
            fields.resize(fields.len().max(column + 1), Cow::default());
            fields[column] = value;
        }
        self.rows.push(Record {
            source,
            fields,
            ..Record::default()
        });
        Ok(())
    }

    /// Each node is a row: a list of fields, or a map from headings to fields.
    pub fn of_records<'n>(text: &str, nodes: impl IntoIterator<Item = &'n Datum<'a>>) -> Read<Self>
    where
        'a: 'n,
    {
        let mut all = Self::default();
        let mut cells = Vec::new();
        for node in nodes {
            flatten(node, "", &mut cells);
            all.push(text, node.source, cells.drain(..))?;
        }
        Ok(all)
    }

    /// Each item of the list is a row.
    pub fn of_list(text: &'a str, list: &Datum<'a>) -> Read<Self> {
        let mut parts = list
            .in_parts(text, |items| Self::of_records(text, items))
            .into_iter();
        let mut all = parts.next().transpose()?.unwrap_or_default();
        for part in parts {
            let part = part?;
            if all.headings.starts_with(&part.headings) {
                all.rows.extend(part.rows);
                continue;
            }
            for row in part.rows {
                let keys = part
                    .headings
                    .iter()
                    .map(Cow::to_string)
                    .chain(std::iter::repeat(String::new()));
                all.push(text, row.source, keys.zip(row.fields))?;
            }
        }
        Ok(all)
    }

    /// Each node is a column. Those of another length than the first of `leading` are left out, and
    /// all of `leading` must be as long.
    pub fn of_columns(
        text: &str,
        columns: &[(&Cow<'a, str>, &Datum<'a>)],
        leading: &[usize],
    ) -> Read<Self> {
        let (first_key, first) = columns[leading[0]];
        let length = first.children().count();
        let mut all = Self::default();
        all.rows.extend(first.children().map(|node| Record {
            source: node.source,
            ..Record::default()
        }));

        for (position, &(key, column)) in columns.iter().enumerate() {
            let keys = column.members().iter().map(|member| &member.key);
            if column.children().count() == length
                && keys.eq(first.members().iter().map(|member| &member.key))
            {
                all.headings.push(key.clone());
                for (row, node) in all.rows.iter_mut().zip(column.children()) {
                    row.fields.push(cell(node).unwrap_or(node.source.into()));
                }
            } else if leading.contains(&position) {
                return refuse(
                    text,
                    column.source,
                    format!(
                        "{} does not have the same {length} entries as {}",
                        quote(key),
                        quote(first_key)
                    ),
                );
            }
        }
        Ok(all)
    }

    /// The key `id` is our own, and `i` is CG:SHOP's.
    pub fn read(self, text: &'a str, options: &Options) -> Read<Collector> {
        table::read_rows(text, self.headings, &self.rows, Ids::Own, options)
    }
}
