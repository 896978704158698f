//! The configuration that blocks a proof search, as a point file whose comments name the points and their links.

use super::pictures;
use crate::bounds::upper::{NAMES, Obstacle};
use crate::exact::Enclose;
use crate::expr;
use crate::format::figure::Figure;
use crate::format::point_file;
use crate::input::InputError;

pub fn text(obstacle: &Obstacle, note: &str) -> String {
    let row = |(v, p): (usize, &crate::geometry::float::V)| {
        let link = obstacle.state.apex(v).map(|(apex, _)| {
            format!(
                " {} {}",
                if obstacle.state.is_walk(apex, v) {
                    "walked from"
                } else {
                    "nearest to"
                },
                NAMES[apex]
            )
        });
        format!(
            "{:.9} {:.9}  # {}{}",
            p.0,
            p.1,
            NAMES[v],
            link.unwrap_or_default()
        )
    };
    point_file::write(note, obstacle.points.iter().enumerate().map(row))
}

pub fn picture(text: &str) -> Result<Figure, InputError> {
    let (mut points, mut links) = (Vec::<(String, _)>::new(), Vec::new());
    for line in text
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty() && !line.starts_with('#'))
    {
        let words: Vec<_> = line.split_whitespace().collect();
        let malformed = || {
            InputError::within(
                text,
                line,
                "expected `x y # name`, perhaps with `nearest to` or `walked from` an earlier name, as `prove` prints",
            )
        };
        let [x, y, "#", name, link @ ..] = &words[..] else {
            return Err(malformed());
        };
        match link {
            [] => {}
            [kind @ ("nearest" | "walked"), _, apex] => {
                links.push((
                    points
                        .iter()
                        .position(|point| point.0 == *apex)
                        .ok_or_else(malformed)?,
                    points.len(),
                    *kind == "walked",
                ));
            }
            _ => return Err(malformed()),
        }
        let coordinate = |word: &str| {
            let value = expr::in_field(word, &vec![])
                .map_err(|error| error.locate(text, word))?
                .to_f64();
            Some(value)
                .filter(|value| value.abs() < 1e100)
                .ok_or_else(|| InputError::within(text, word, "this is too large to draw"))
        };
        points.push(((*name).to_owned(), [coordinate(x)?, coordinate(y)?]));
    }
    if points.is_empty() {
        Err(InputError::new("this file has no points"))
    } else {
        Ok(pictures::configuration(&points, &links))
    }
}
