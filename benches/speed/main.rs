//! `cargo bench [TABLE]`: times whole processes side by side and prints the tables of
//! docs/performance.md. A rival that is not installed is reported as missing.

mod rivals;
mod shapes;
mod timing;

use shapes::{Shape, spiral};
use timing::{heading, keep, ours, read};

/// Each table, and whether it runs when none is named. Searches take a quarter of an hour.
const TABLES: [(&str, fn(), bool); 8] = [
    ("proofs", proofs, true),
    ("rivals", rivals::table, true),
    ("cones", cones, true),
    ("shapes", growth, true),
    ("scales", scales, true),
    ("spiral", exact_spiral, true),
    ("cgal", rivals::same_edges_as_cgal, false),
    ("search", search, false),
];

fn proofs() {
    heading(&["command", "time"]);
    for command in [
        "verify",
        "constants",
        "bounds",
        "prove --ratio 5.2 -o found.proof",
        "prove --ratio 4.482 -o found.proof",
        "check found.proof",
    ] {
        println!("| `{command}` | {:.2} s |", ours(command));
    }
}

fn cones() {
    heading(&[
        "`graph` on 10^5 uniform points",
        "time",
        "for each cone, over θ5's",
    ]);
    let file = Shape::Uniform.file(100_000);
    let mut first = None;
    for (count, flag) in [
        (5, ""),
        (3, ""),
        (4, ""),
        (6, ""),
        (7, ""),
        (12, ""),
        (64, ""),
        (5, " --yao"),
        (6, " --yao"),
        (12, " --yao"),
    ] {
        let time = ours(&format!("graph {file} --cones {count}{flag}"));
        let each = time / f64::from(count);
        println!(
            "| `--cones {count}{flag}` | {time:.3} s | {:.2} |",
            each / *first.get_or_insert(each)
        );
    }
    println!(
        "\n`graph` on 10^4 points of the triangular lattice: {:.2} s",
        ours(&format!("graph {}", Shape::TriangularLattice.file(10_000)))
    );
}

fn growth() {
    use Shape::{Clusters, Line, OblongGrid, RoundedLine, SquareGrid, StaggeredGrid, Uniform};

    heading(&["`ratio` on", "10^4 points", "10^5 points", "growth"]);
    for shape in [
        Uniform,
        SquareGrid,
        Line,
        OblongGrid,
        RoundedLine,
        Clusters,
        StaggeredGrid,
    ] {
        let [small, large] =
            [10_000, 100_000].map(|count| ours(&format!("ratio {}", shape.file(count))));
        println!(
            "| {shape:?} | {small:.3} s | {large:.2} s | {:.0} |",
            large / small
        );
    }
}

fn scales() {
    heading(&[
        "points",
        "`ratio`",
        "over uniform",
        "`path`",
        "over uniform",
    ]);
    for count in [101, 10_000] {
        let mut plain = None;
        for shape in [
            Shape::Uniform,
            Shape::NoData,
            Shape::LargestFloat,
            Shape::ManyScales,
        ] {
            let file = shape.file(count);
            let [ratio, path] = [format!("ratio {file}"), format!("path {file} 1 {count}")]
                .map(|command| ours(&command));
            let [plain_ratio, plain_path] = *plain.get_or_insert([ratio, path]);
            println!(
                "| {file} | {ratio:.3} s | {:.1} | {path:.3} s | {:.1} |",
                ratio / plain_ratio,
                path / plain_path
            );
        }
    }
}

fn exact_spiral() {
    heading(&["spiral", "command", "exact", "decimal"]);
    for cycles in [60, 1000] {
        let files = ["", "--decimal"].map(|flag| spiral(cycles, flag));
        let last = 10 * cycles - 4;
        for command in [
            "graph FILE".into(),
            "ratio FILE".into(),
            format!("path FILE 1 {last} --method theta"),
        ] {
            let [exact, decimal] = files
                .each_ref()
                .map(|file| ours(&command.replace("FILE", file)));
            println!("| {cycles} cycles | `{command}` | {exact:.2} s | {decimal:.2} s |");
        }
    }
}

fn search() {
    keep("instance appendix --decimal", "appendix");
    heading(&["`search`", "result"]);
    let runs = [
        "--seconds 40 --from appendix",
        "--seconds 60",
        "--seconds 120 --cones 6",
        "--seconds 120 --cones 10",
        "--seconds 600 --cones 4",
        "--seconds 120 --yao",
    ];
    for (number, flags) in runs.iter().enumerate() {
        keep(
            &format!("search {flags} --digits 6 -o found-{number}"),
            "summary",
        );
        println!(
            "| `{flags}` | {} |",
            read("summary").lines().next().unwrap_or_default()
        );
    }
}

fn main() {
    let folder = tempfile::tempdir().expect("a temporary folder");
    std::env::set_current_dir(&folder).expect("a temporary folder");

    let wanted: Vec<_> = std::env::args()
        .skip(1)
        .filter(|argument| !argument.starts_with('-'))
        .collect();
    for (name, table, is_default) in TABLES {
        if wanted.iter().any(|filter| filter == name) || (wanted.is_empty() && is_default) {
            table();
        }
    }
}
