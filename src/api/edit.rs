//! Changes to a point set, and the file that keeps them.

use super::{Graph, Intent, PointSet};
use crate::compute::geometry::Position;
use crate::input::InputError;
use crate::write::point_file;

/// One change, by id. Every other point keeps its exact coordinates, its id and its name.
pub enum Edit {
    Move(u64, Position),
    /// It gets the id after the last.
    Add(Position),
    Delete(u64),
}

impl PointSet {
    /// It fails rather than merge two points, or leave none.
    pub(crate) fn edited(&self, edit: Edit) -> Result<Self, InputError> {
        self.guarded(|| {
            let mut positions = self.positions();
            let mut ids = self.ids.clone();
            let mut names = self.names.clone();
            match edit {
                Edit::Move(id, to) => positions[self.vertex(id)?] = to,
                Edit::Add(at) => {
                    let next = ids.last().map_or(Some(1), |last| last.checked_add(1));
                    let id =
                        next.ok_or_else(|| self.error("there is no id left for a new point"))?;
                    names.remove(&id);
                    ids.push(id);
                    positions.push(at);
                }
                Edit::Delete(_) if self.len() == 1 => {
                    return Err(InputError::new("the last point cannot be deleted"));
                }
                Edit::Delete(id) => {
                    let gone = self.vertex(id)?.index();
                    names.remove(&ids.remove(gone));
                    positions.remove(gone);
                }
            }

            let edited = Self::given(positions.into(), Some(ids))?;
            if !edited.merged.is_empty() {
                return Err(InputError::new("another point is exactly there"));
            }
            Ok(Self { names, ..edited })
        })
    }
}

impl Graph {
    /// Its points, as a set that is meant for its cones and its tie rule.
    pub(crate) fn own_points(&self) -> PointSet {
        PointSet {
            intent: Some(Intent::Default(self.cones.clone())),
            ties: self.ties,
            warnings: Vec::new(),
            ..self.points.clone()
        }
    }

    /// The text of a point file that reads back as this graph, with the same ids and names.
    pub(crate) fn point_file(&self) -> String {
        let points = &self.points;
        let has_names = !points.names.is_empty();
        let rows = points.vertices().map(|v| {
            let [x, y] = points.exact().point(v).map(|x| point_file::spelled(&x));
            if !has_names {
                return format!("{x} {y}");
            }
            let name = points
                .name(v)
                .unwrap_or_default()
                .replace(char::is_control, " ");
            format!("\"{x}\",\"{y}\",\"{}\"", name.replace('"', "\"\""))
        });

        let comments = point_file::declaration(&self.cones, self.ties, points.ids());
        let header = has_names.then(|| "x,y,name".to_owned());
        point_file::under_comments(&comments, header.into_iter().chain(rows))
    }
}
