//! The flags that choose a cone graph.

use super::Error;
use crate::bounds::records::{self, Record};
use crate::expr::{self, Names};
use crate::geometry::{Cones, ConesError, Half, Position};
use crate::kernel::ConeGraph;

#[derive(Clone, Copy, clap::ValueEnum)]
enum Parity {
    Even,
    Odd,
}

/// A theta or Yao graph with all its cones.
#[derive(clap::Args)]
pub struct Family {
    /// The number of cones [default: 5]
    #[arg(long, value_name = "K", help_heading = "Graph")]
    cones: Option<usize>,
    /// Join each point to the nearest by distance, not by projection
    #[arg(long, help_heading = "Graph")]
    yao: bool,
}

#[derive(clap::Args)]
pub struct ConeFlags {
    #[command(flatten)]
    family: Family,
    /// Use only the even or the odd cones
    #[arg(
        long,
        value_enum,
        ignore_case = true,
        value_name = "PARITY",
        help_heading = "Graph"
    )]
    half: Option<Parity>,
    /// The clockwise boundary of C0, as in CGAL [default: C0 is centred on +y]
    #[arg(
        long,
        value_name = "X,Y",
        allow_hyphen_values = true,
        help_heading = "Graph"
    )]
    first_ray: Option<String>,
}

fn refusal(flag: &str, error: &ConesError) -> Error {
    Error::usage(format!("{flag}: {error}"))
}

impl Family {
    pub fn cones(&self) -> Result<Cones, Error> {
        let count = self.cones.unwrap_or(Cones::default().count());
        let cones = if self.yao {
            Cones::yao(count)
        } else {
            Cones::theta(count)
        };
        cones.map_err(|error| refusal("--cones", &error))
    }

    pub fn graph(&self) -> Result<ConeGraph, Error> {
        let [least, most] = [ConeGraph::COUNTS.start(), ConeGraph::COUNTS.end()];
        let graph = self.cones().ok().and_then(|cones| cones.for_kernel());
        graph.ok_or_else(|| {
            Error::usage(format!(
                "--cones: the kernel knows graphs with {least} to {most} cones"
            ))
        })
    }

    pub fn record(&self) -> Result<&'static Record, Error> {
        let cones = self.cones()?;
        cones.for_kernel().and_then(Record::of).ok_or_else(|| {
            Error::usage(format!(
                "there is no record for {cones}, only for {}; `search` and `prove` can find one",
                records::graphs()
            ))
        })
    }
}

/// The two sides of the comma that is outside all brackets.
fn halves(text: &str) -> Option<[&str; 2]> {
    let (comma, _) = text.match_indices(',').find(|&(at, _)| {
        let before = &text[..at];
        before.matches(['(', '[', '{']).count() == before.matches([')', ']', '}']).count()
    })?;
    Some([&text[..comma], &text[comma + 1..]])
}

fn vector(text: &str) -> Result<Position, Error> {
    let parts = halves(text).ok_or(Error::usage(
        "--first-ray needs two coordinates, such as 1,0",
    ))?;
    let [x, y] = parts.map(|part| {
        expr::algebraic(part, &Names::new())
            .map_err(|error| error.locate(text, part).in_file("--first-ray"))
    });
    Ok([x?, y?])
}

impl ConeFlags {
    pub fn cones(&self) -> Result<Cones, Error> {
        let mut cones = self.family.cones()?;
        if let Some(parity) = self.half {
            let half = match parity {
                Parity::Even => Half::Even,
                Parity::Odd => Half::Odd,
            };
            cones = cones
                .half(half)
                .map_err(|error| refusal("--half", &error))?;
        }
        if let Some(text) = &self.first_ray {
            cones = cones
                .starting_at(vector(text)?)
                .map_err(|error| refusal("--first-ray", &error))?;
        }
        Ok(cones)
    }
}
