use super::files::{self, Source};
use super::{Done, Error, Output, instance, ratio};
use crate::bounds::records as bounds;
use crate::format::figure::{Figure, FigureFormat};
use crate::graph::Graph;
use crate::kernel::cones::Ties;
use crate::paper;
use crate::paper::cases::Case;
use crate::present::{obstacle, pictures};
use crate::recipe::replay;
use std::path::PathBuf;

/// Draw a figure as SVG, Ipe or TikZ
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  theta5 draw graph points.txt -o graph.svg\n  theta5 draw appendix --row 7 -o row-7.ipe\n  theta5 draw case 4d -o case-4d.tex"
)]
pub struct Args {
    #[command(subcommand)]
    kind: Kind,
    /// The format [default: by the extension of -o, else svg]
    #[arg(long, global = true, value_enum, ignore_case = true)]
    format: Option<FigureFormat>,
}

#[derive(clap::Subcommand)]
enum Kind {
    /// A point set, its graph, and the shortest path of its worst pair
    #[command(after_help = "Example:\n  theta5 draw graph points.txt --inset 10 -o graph.svg")]
    Graph {
        /// Show this pair's shortest path in place of the worst pair's
        #[arg(long, num_args = 2, value_names = ["U", "W"])]
        pair: Option<Vec<u64>>,
        /// Add an inset at this zoom where the path is finest; may be repeated
        #[arg(long, value_name = "ZOOM", value_parser = clap::value_parser!(u32).range(2..))]
        inset: Vec<u32>,
        #[command(flatten)]
        source: Source,
    },
    /// A vertex's cones, with their empty triangles
    #[command(after_help = "Example:\n  theta5 draw cones points.txt 5 -o cones.svg")]
    Cones {
        #[command(flatten)]
        source: Source,
        /// The id of the vertex
        vertex: u64,
    },
    /// A row of the paper's appendix, or of a recipe, with its triangles
    #[command(after_help = "Example:\n  theta5 draw appendix --row 7 -o row-7.svg")]
    Appendix {
        /// The row [default: the last]
        #[arg(long, value_name = "N", visible_alias = "step")]
        row: Option<String>,
        /// Draw from this recipe in place of the appendix
        #[arg(long, value_name = "FILE")]
        recipe: Option<PathBuf>,
    },
    /// θ-routing on Lemma 5's spiral
    #[command(
        visible_alias = "spiral",
        after_help = "Example:\n  theta5 draw routing --cycles 3 -o spiral.svg"
    )]
    Routing {
        /// How often the route goes round
        #[arg(long, value_name = "K", default_value_t = 3, value_parser = super::cycles_parser())]
        cycles: u64,
    },
    /// A case of Lemma 2, with its region and worst configuration
    #[command(after_help = "Example:\n  theta5 draw case 4e-3 -o case.svg")]
    Case {
        /// 1, 2, 3, 4a, 4b, 4c, 4d, 4e-1, 4e-2 or 4e-3
        name: String,
    },
    /// The record lower-bound set, with insets for its fine structure
    #[command(after_help = "Example:\n  theta5 draw record -o record.svg")]
    Record,
    /// The configuration that blocked `prove`
    #[command(
        after_help = "Example:\n  theta5 prove --ratio 4 -o my.proof > blocked.txt\n  theta5 draw obstacle blocked.txt -o blocked.svg"
    )]
    Obstacle {
        /// What `prove` printed, or - for standard input
        printed: PathBuf,
    },
}

fn worst(graph: &Graph) -> Vec<usize> {
    ratio::with_progress(graph)
        .map(|worst| worst.path)
        .unwrap_or_default()
}

fn figure(kind: &Kind) -> Result<Figure, Error> {
    Ok(match kind {
        Kind::Graph {
            pair,
            inset,
            source,
        } => {
            let graph = source.graph()?;
            let path = match pair {
                Some(pair) => graph.shortest(
                    source.vertex(&graph, pair[0])?,
                    source.vertex(&graph, pair[1])?,
                ),
                None => worst(&graph),
            };
            pictures::graph(
                &graph,
                &path,
                &inset.iter().map(|&zoom| zoom.into()).collect::<Vec<_>>(),
            )
        }
        Kind::Cones { source, vertex } => {
            let graph = source.graph()?;
            pictures::cones(&graph, source.vertex(&graph, *vertex)?)
        }
        Kind::Appendix { row, recipe } => {
            let replay = recipe
                .as_ref()
                .map_or_else(|| Ok(paper::appendix()), |file| files::parse(file, replay))?;
            pictures::row(
                &replay,
                &replay.rows[instance::row(&replay, row.as_deref())?],
            )
        }
        Kind::Routing { cycles } => pictures::routing(*cycles),
        Kind::Case { name } => {
            let lemma = paper::lemma(None);
            let names: Vec<_> = lemma.cases.iter().map(|(name, _)| name.as_str()).collect();
            let case = Case::of(&lemma, name).filter(|_| names.contains(&name.as_str()));
            case.and_then(|case| pictures::case(&case)).ok_or_else(|| {
                Error::Usage(format!(
                    "there is no case {name}; the cases are {}",
                    names.join(", ")
                ))
            })?
        }
        Kind::Record => {
            let graph = Graph::new(bounds::bundled(bounds::RECORD), Ties::Paper);
            pictures::graph(&graph, &worst(&graph), &[8.0, 80.0])
        }
        Kind::Obstacle { printed } => files::parse(printed, obstacle::picture)?,
    })
}

pub fn run(args: &Args, out: &Output) -> Done {
    let format = args
        .format
        .or(out.by_extension())
        .or(out.file().is_none().then_some(FigureFormat::Svg))
        .filter(|_| !out.json);
    let format = format.ok_or(Error::Usage(
        "figures are .svg, .ipe, or .tex for TikZ; end -o in one of those, or give --format".into(),
    ))?;
    out.text(&figure(&args.kind)?.render(format)).map(|()| true)
}
