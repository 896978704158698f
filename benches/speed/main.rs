//! `cargo bench [TABLE]`: times whole processes side by side and prints the tables of
//! docs/performance.md. A rival that is not installed is reported as missing.

mod rivals;
mod shapes;
mod timing;
mod view;

use shapes::{Shape, spiral};
use timing::{heading, keep, ours, peak_megabytes};

/// Each table, and whether it runs when none is named.
const TABLES: [(&str, fn(), bool); 13] = [
    ("proofs", proofs, true),
    ("sets", point_sets, true),
    ("view", view::table, true),
    ("ranges", ranges, true),
    ("latex", latex, true),
    ("rivals", rivals::table, true),
    ("cones", cones, true),
    ("yao", yao_shapes, true),
    ("formats", formats, true),
    ("shapes", growth, true),
    ("scales", scales, true),
    ("spiral", exact_spiral, true),
    ("cgal", rivals::same_edges_as_cgal, false),
];

fn proofs() {
    heading(&["command", "time"]);
    for command in [
        "verify",
        "constants",
        "bounds",
        "bounds --all",
        "prove --ratio 5.2 -o found.proof",
        "prove --ratio 4.482 -o found.proof",
        "check found.proof",
    ] {
        println!("| `{command}` | {:.2} s |", ours(command));
    }
    for (sketch, cones) in [
        ("theta-one-edge", 16),
        ("yao-one-edge", 15),
        ("theta-open", 5),
        ("yao-open", 5),
    ] {
        let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/proofs/sketches");
        let time = ours(&format!(
            "prove --from {folder}/{sketch}.proof --let k={cones} -o least.proof"
        ));
        println!("| `prove --from {sketch}.proof --let k={cones}` | {time:.2} s |");
    }
    let example = concat!("check ", env!("CARGO_MANIFEST_DIR"), "/example");
    println!("| `check example` | {:.2} s |", ours(example));
}

fn point_sets() {
    heading(&["command", "time"]);
    keep("instance record", "record.txt");
    let most = Shape::Uniform.file(2_000);
    for command in [
        "check record.txt".into(),
        format!("check {most}"),
        format!("check {most} --yao"),
        "polish record.txt --exact".into(),
    ] {
        println!("| `{command}` | {:.2} s |", ours(&command));
    }
}

fn ranges() {
    heading(&["variables", "claims", "slowest", "which is"]);
    let mut times = Vec::new();
    for claim in include_str!("ranges.txt")
        .lines()
        .filter(|line| !line.starts_with('#'))
    {
        times.push((
            claim.matches(" in ").count() > 1,
            timing::verdict(claim),
            claim,
        ));
    }
    for (name, is_several) in [("one", false), ("several", true)] {
        let group = Vec::from_iter(times.iter().filter(|row| row.0 == is_several));
        let (_, time, claim) = group
            .iter()
            .max_by(|a, b| a.1.total_cmp(&b.1))
            .expect("the list has both kinds");
        println!("| {name} | {} | {time:.3} s | `{claim}` |", group.len());
    }
}

/// Prose with formulas as thickly as in a paper, of which every one differs.
fn latex() {
    heading(&["`check` on LaTeX", "time"]);
    for megabytes in [1, 10] {
        let mut source = String::new();
        let mut n = 2u64;
        while source.len() < megabytes * 1_000_000 {
            let square = n * n;
            source += &format!(
                "Let $u_{{{n}}}$ be a vertex with $|uw| \\le c \\cdot |T_{{uw}}|$, where $c > {n}$. The path that the induction \
                 gives is then short, as in the case before, and we can bound the rest of it in the same way.\n\
                 \\[ (x + {n})^2 = x^2 + 2 \\cdot {n} x + {square} \\]\n\
                 Since the cone of $v$ that holds $w$ is empty, there is an edge between them. Its length is at most \
                 $\\sqrt{{{square}}} \\cdot |uw| = {n} \\cdot |uw|$, and $1/\\cos\\frac{{\\pi}}{{5}} < {n}$, which settles this case.\n\n"
            );
            n += 1;
        }
        std::fs::write("paper.tex", source).expect("the folder can be written");
        println!("| {megabytes} MB | {:.2} s |", ours("check paper.tex"));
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

fn yao_shapes() {
    use Shape::{
        Circle, CircleAndCluster, Clusters, Cross, Parabola, RoundedLine, SquareGrid, TwoCircles,
        TwoLines, Uniform,
    };

    heading(&[
        "`graph --yao` on 10^5 points",
        "Y3",
        "Y6",
        "Y12",
        "most over uniform",
    ]);
    let mut uniform = None;
    for shape in [
        Uniform,
        SquareGrid,
        Clusters,
        RoundedLine,
        Circle,
        Parabola,
        Cross,
        TwoLines,
        CircleAndCluster,
        TwoCircles,
    ] {
        let file = shape.file(100_000);
        let times = [3, 6, 12].map(|count| ours(&format!("graph {file} --yao --cones {count}")));
        let shares = times
            .iter()
            .zip(*uniform.get_or_insert(times))
            .map(|(time, plain)| time / plain);
        let [y3, y6, y12] = times;
        println!(
            "| {shape:?} | {y3:.2} s | {y6:.2} s | {y12:.2} s | {:.1} |",
            shares.fold(0.0, f64::max)
        );
    }
}

fn formats() {
    heading(&["`graph` on 5·10^5 points", "time", "memory"]);
    for file in shapes::formats(500_000) {
        let memory = peak_megabytes("graph", &file).map_or("?".into(), |peak| peak.to_string());
        println!(
            "| {file} | {:.2} s | {memory} MB |",
            ours(&format!("graph {file}"))
        );
    }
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
