//! Arranges a figure's panels at a given width. Lengths scale with it. Pens, dots and text do not.

use super::{Figure, Panel, Sheet};
use crate::compute::geometry::float::V;

/// A narrower figure is padded, to make room for its caption.
const NARROWEST: f64 = 220.0;
/// Panels that shrink more have no room for their labels, so they go on several rows.
const LEAST_ZOOM: f64 = 0.5;

type Column = Vec<Panel>;

fn column_size(column: &[Panel]) -> V {
    let widths = column.iter().map(|panel| panel.size[0]);
    V(
        widths.fold(0.0, f64::max),
        column.iter().map(|panel| panel.size[1]).sum(),
    )
}

fn row_size(row: &[Column]) -> V {
    let sizes = row.iter().map(|column| column_size(column));
    sizes.fold(V::default(), |V(width, height), size| {
        V(width + size[0], height.max(size[1]))
    })
}

/// The first panel, then the others with as many on a row as fit. Each row comes with its zoom.
fn wrapped(columns: Vec<Column>, width: f64) -> Vec<(Vec<Column>, f64)> {
    let mut rows: Vec<Vec<Column>> = Vec::new();
    for panel in columns.into_iter().flatten() {
        match rows.iter_mut().skip(1).next_back() {
            Some(row) if (row_size(row)[0] + panel.size[0]) * LEAST_ZOOM <= width => {
                row.push(vec![panel])
            }
            _ => rows.push(vec![vec![panel]]),
        }
    }
    // A last panel that stands alone is no larger than those before it.
    let mut zoom: f64 = 1.0;
    let zoomed = rows.into_iter().map(|row| {
        zoom = zoom.max(LEAST_ZOOM).min(width / row_size(&row)[0]);
        (row, zoom)
    });
    zoomed.collect()
}

impl Figure {
    /// In points, if nothing limits it.
    pub fn natural_size(&self) -> V {
        let V(width, height) = row_size(&self.columns);
        V(width.max(NARROWEST), height)
    }

    pub fn natural_width(&self) -> f64 {
        self.natural_size()[0]
    }

    pub(super) fn laid_out(self, width: f64, has_caption: bool) -> Sheet {
        let rows = match width / self.natural_width() {
            zoom if zoom < LEAST_ZOOM && self.columns.len() > 1 => wrapped(self.columns, width),
            zoom => vec![(self.columns, zoom)],
        };
        let mut top = (rows.iter().map(|(row, zoom)| row_size(row)[1] * zoom)).sum();
        let mut sheet = Sheet {
            size: V(width, top),
            shapes: Vec::new(),
            vertices: None,
            caption: has_caption.then_some(self.caption),
        };

        for (row, zoom) in rows {
            let V(used, height) = row_size(&row) * zoom;
            let mut left = (width - used) / 2.0;
            for column in row {
                let size = column_size(&column) * zoom;
                let mut bottom = top - (height - size[1]) / 2.0;
                for panel in column {
                    bottom -= panel.size[1] * zoom;
                    let indent = (size[0] - panel.size[0] * zoom) / 2.0;
                    panel.add_to(&mut sheet, V(left + indent, bottom), zoom);
                }
                left += size[0];
            }
            top -= height;
        }
        sheet
    }
}
