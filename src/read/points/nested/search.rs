//! Finds the points in a tree.

use super::rows::Rows;
use super::{Datum, Member, Value, geojson};
use crate::input::quote;
use crate::read::points::collector::Collector;
use crate::read::points::table::headings::named_pairs;
use crate::read::points::table::is_number;
use crate::read::points::{Options, Read, refuse};
use rustc_hash::FxHashSet;
use std::borrow::Cow;

/// Keys under which a document keeps its points, in order of preference.
const HOLDERS: [&str; 9] = [
    "points",
    "vertices",
    "nodes",
    "sites",
    "coordinates",
    "coords",
    "positions",
    "features",
    "data",
];
/// A point has at most x, y and z.
const LONGEST_POINT: usize = 3;

/// A capital and a pair, among `count` such. Two of them in square brackets are rather columns.
fn is_labelled_point(member: &Member, count: usize) -> bool {
    member.key.starts_with(char::is_uppercase)
        && member.node.items().len() == 2
        && (count > 2 || member.node.source.starts_with('('))
}

fn keys<'n, 'a: 'n>(members: impl IntoIterator<Item = &'n Member<'a>>) -> Vec<&'n str> {
    members.into_iter().map(|member| &*member.key).collect()
}

struct PointFinder<'a> {
    text: &'a str,
    options: &'a Options,
}

pub fn points<'a>(text: &'a str, root: &Datum<'a>, options: &'a Options) -> Read<Collector> {
    let points = PointFinder { text, options }.within(root)?;
    if let Some(promise) = root.get("num_points") {
        points.expect(text, promise.source)?;
    }
    Ok(points)
}

impl<'a> PointFinder<'a> {
    fn one_record(&self, node: &Datum<'a>) -> Read<Collector> {
        Rows::of_records(self.text, [node])?.read(self.text, self.options)
    }

    fn records(&self, list: &Datum<'a>) -> Read<Collector> {
        Rows::of_list(self.text, list)?.read(self.text, self.options)
    }

    /// The positions of the keys that name x and y, by the options or by themselves.
    fn axes(&self, keys: &[&str]) -> Option<Vec<usize>> {
        let wanted = self
            .options
            .columns
            .iter()
            .map(|wanted| keys.iter().position(|key| key == wanted));
        let wanted = wanted
            .collect::<Option<Vec<_>>>()
            .filter(|wanted| !wanted.is_empty());
        wanted.or_else(|| named_pairs(keys).first().map(|pair| pair.columns.into()))
    }

    fn within(&self, node: &Datum<'a>) -> Read<Collector> {
        match &node.value {
            _ if geojson::is_geojson(node) => geojson::read(self.text, node, self.options),
            Value::Long(long) if geojson::is_geojson(&long.first) => {
                geojson::read(self.text, node, self.options)
            }
            Value::Long(_) => self.records(node),
            Value::List(items) => self.in_list(node, items),
            Value::Map(members) => self.in_map(node, members),
            Value::Atom(_) => refuse(self.text, node.source, "expected a list of points"),
        }
    }

    fn in_list(&self, node: &Datum<'a>, items: &[Datum<'a>]) -> Read<Collector> {
        match items {
            [first, ..] if geojson::is_geojson(first) => {
                geojson::read(self.text, node, self.options)
            }
            [only] if matches!(only.value, Value::List(_) | Value::Long(_)) && !only.is_flat() => {
                self.within(only)
            }
            [first, ..] if node.is_flat() && first.atom().is_some_and(|atom| is_number(atom)) => {
                match items.len() {
                    2 => self.one_record(node),
                    _ => refuse(
                        self.text,
                        node.source,
                        "this is one list of numbers; expected a list of pairs",
                    ),
                }
            }
            [x, y]
                if x.items().len() > LONGEST_POINT
                    && x.items()
                        .iter()
                        .all(|item| item.atom().is_some_and(|atom| is_number(atom)))
                    && self.options.columns.is_empty() =>
            {
                let [x_key, y_key] = ["x", "y"].map(Cow::from);
                let mut points = Rows::of_columns(self.text, &[(&x_key, x), (&y_key, y)], &[0, 1])?
                    .read(self.text, self.options)?;
                points
                    .warnings
                    .choice("the two long lists are read as all the x and all the y", []);
                Ok(points)
            }
            _ => self.records(node),
        }
    }

    /// A map from headings to columns, as CG:SHOP and pandas write. Nothing if it is not one.
    fn columns(&self, members: &[Member<'a>]) -> Read<Option<Rows<'a>>> {
        let flat: Vec<_> = members
            .iter()
            .filter(|member| member.node.is_flat())
            .collect();
        let Some(Member { node: first, .. }) = flat.first() else {
            return Ok(None);
        };
        let is_by_row = self.axes(&keys(first.members())).is_some()
            || (1..=LONGEST_POINT).contains(&first.items().len())
            || (flat.len() > LONGEST_POINT && first.members().len() == 2);

        let leading = match self.axes(&keys(flat.iter().copied())) {
            // Points may be named X and Y too.
            Some(_)
                if flat
                    .iter()
                    .all(|member| is_labelled_point(member, flat.len())) =>
            {
                return Ok(None);
            }
            Some(axes) => axes,
            None if flat.len() == members.len() && !is_by_row => (0..flat.len()).collect(),
            None => return Ok(None),
        };
        let columns: Vec<_> = flat
            .iter()
            .map(|member| (&member.key, &member.node))
            .collect();
        Ok(Some(Rows::of_columns(self.text, &columns, &leading)?))
    }

    /// A map from names, or from ids, to points.
    fn named_points(&self, members: &[Member<'a>]) -> Read<Collector> {
        let mut points = Rows::of_records(self.text, members.iter().map(|member| &member.node))?
            .read(self.text, self.options)?;
        if points.count() != members.len() {
            return Ok(points);
        }

        let ids: Option<Vec<u64>> = members
            .iter()
            .map(|member| member.key.parse().ok())
            .collect();
        match ids.filter(|ids| FxHashSet::from_iter(ids).len() == ids.len()) {
            Some(ids) => points.ids = ids,
            None => {
                let names = members.iter().map(|member| {
                    member
                        .key
                        .replace(['{', '}'], "")
                        .replace(char::is_control, " ")
                });
                points.names = names
                    .enumerate()
                    .filter(|(_, name)| !name.is_empty())
                    .collect();
            }
        }
        Ok(points)
    }

    fn in_map(&self, node: &Datum<'a>, members: &[Member<'a>]) -> Read<Collector> {
        // pandas' layout `split`.
        if let (Some(headings), Some(data)) = (node.get("columns"), node.get("data")) {
            let mut rows = Rows::of_list(self.text, data)?;
            rows.headings = headings
                .items()
                .iter()
                .map(|heading| heading.atom().cloned().unwrap_or_default())
                .collect();
            return rows.read(self.text, self.options);
        }
        if let Some(rows) = self.columns(members)? {
            return rows.read(self.text, self.options);
        }

        let holders: Vec<_> = HOLDERS
            .iter()
            .filter_map(|&key| {
                members.iter().find(|member| {
                    member.key.eq_ignore_ascii_case(key) && member.node.atom().is_none()
                })
            })
            .collect();
        if let Some(holder) = holders.first() {
            let mut points = self.within(&holder.node)?;
            if let Some(other) = holders.get(1) {
                points.warnings.choice(
                    format!(
                        "the points are read from {}, and {} is ignored",
                        quote(&holder.key),
                        quote(&other.key)
                    ),
                    [],
                );
            }
            return Ok(points);
        }

        let containers: Vec<_> = members
            .iter()
            .filter(|member| member.node.atom().is_none())
            .collect();
        match containers[..] {
            [] if self.axes(&keys(members)).is_some() => self.one_record(node),
            [only] if !only.node.is_flat() => self.within(&only.node),
            _ if containers.iter().all(|member| {
                member.node.is_flat() || matches!(member.node.value, Value::Map(_))
            }) && !containers.is_empty() =>
            {
                self.named_points(members)
            }
            _ => refuse(
                self.text,
                node.source,
                "it is not clear where the points are; put them under the key `points`",
            ),
        }
    }
}
