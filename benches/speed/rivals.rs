//! Other programs at the same jobs. They must also give the same answers.

use crate::shapes::Shape;
use crate::timing::{OURS, THEIRS, command, heading, keep, ours, peak_megabytes, read, theirs};
use std::fs;
use std::process::{Command, Stdio};

const CGAL_DRIVER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/cgal.cpp");
const SCIPY_DRIVER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/all_pairs.py");
/// Version 5.5.1 searches a subtree twice in this header.
const SLOW_HEADER: &str = "CGAL/Cone_spanners_2/Plane_scan_tree_impl.h";

/// A build of the CGAL driver.
struct Cgal {
    name: &'static str,
    program: String,
}

/// A graph, as both programs are asked for it. `half` may also be `all`.
#[derive(Clone, Copy)]
struct Job {
    family: &'static str,
    cones: usize,
    half: &'static str,
    first_ray: [i32; 2],
}

const THETA_5: Job = Job {
    family: "theta",
    cones: 5,
    half: "all",
    first_ray: [0, -1],
};
const YAO_6: Job = Job {
    family: "yao",
    cones: 6,
    half: "all",
    first_ray: [1, 0],
};

impl Job {
    fn our_flags(self) -> String {
        let Self {
            family,
            cones,
            half,
            first_ray: [x, y],
        } = self;
        let yao = if family == "yao" { " --yao" } else { "" };
        let half = if half == "all" {
            String::new()
        } else {
            format!(" --half {half}")
        };
        format!("--cones {cones}{yao}{half} --first-ray {x},{y} --ties cgal")
    }

    fn their_arguments(self) -> String {
        let Self {
            family,
            cones,
            half,
            first_ray: [x, y],
        } = self;
        format!("{family} {cones} {half} {x} {y}")
    }
}

impl Cgal {
    /// With `-Ipatched`, it gets a copy of the slow header without the second search.
    fn build(name: &'static str, flags: &str) -> Self {
        let header = read(&format!("/usr/include/{SLOW_HEADER}"))
            .replace("(*children[0]->minAbove(x),", "(*minFromCh,");
        fs::create_dir_all("patched/CGAL/Cone_spanners_2").expect("a writable folder");
        fs::write(format!("patched/{SLOW_HEADER}"), header).expect("a writable folder");

        let program = format!("./cgal{}", flags.replace(' ', ""));
        let built = command("c++", &format!("-std=c++17 -O3 {flags} -o {program}"))
            .args([CGAL_DRIVER, "-lmpfr", "-lgmp"])
            .stderr(Stdio::null())
            .status();
        if !built.is_ok_and(|status| status.success()) {
            eprintln!("the CGAL driver needs a C++ compiler and libcgal-dev");
        }
        Self { name, program }
    }

    fn best_exact() -> Self {
        Self::build(
            "CGAL at its best, exact kernel",
            "-DEXACT -DNDEBUG -Ipatched",
        )
    }

    /// Our time and CGAL's, and whether the edges are the same.
    fn run(&self, job: Job, file: &str) -> (f64, Option<f64>, bool) {
        let own = ours(&format!("graph {file} {}", job.our_flags()));
        let rival = theirs(&mut command(
            &self.program,
            &format!("{file} {}", job.their_arguments()),
        ));
        (own, rival, read(OURS) == read(THEIRS))
    }

    fn race(&self, job: Job, file: &str) {
        let (own, rival, is_same) = self.run(job, file);
        assert!(
            rival.is_none() || is_same,
            "{} finds other edges on {file}",
            self.name
        );
        print_row(
            &format!("{}-{} `graph`, {file}", job.family, job.cones),
            own,
            self.name,
            rival,
        );
    }
}

fn print_row(job: &str, own: f64, rival: &str, time: Option<f64>) {
    let time = time.map_or("missing |".into(), |time| {
        format!("{time:.2} s | {:.1}", time / own)
    });
    println!("| {job} | {own:.3} s | {rival} | {time} |");
}

fn race_cgal() {
    let small = Shape::Uniform.file(3000);
    Cgal::build("CGAL as shipped, exact kernel", "-DEXACT").race(THETA_5, &small);

    let exact = Cgal::best_exact();
    exact.race(THETA_5, &small);
    exact.race(THETA_5, &Shape::SquareGrid.file(400));

    let inexact = Cgal::build("CGAL at its best, inexact kernel", "-DNDEBUG -Ipatched");
    inexact.race(THETA_5, &Shape::Uniform.file(100_000));
    inexact.race(YAO_6, &small);
}

fn race_scipy(file: &str) {
    keep(&format!("graph {file}"), "edges");
    let own = ours(&format!("ratio {file} --digits 9"));
    let rival = theirs(Command::new("python3").args([SCIPY_DRIVER, file, "edges"]));
    assert!(
        rival.is_none() || read(OURS).contains(&read(THEIRS)),
        "SciPy finds another ratio on {file}"
    );
    print_row(&format!("`ratio`, {file}"), own, "SciPy, all pairs", rival);
}

pub fn table() {
    heading(&["job", "theta5", "rival", "its time", "its time over ours"]);
    race_cgal();
    for shape in [Shape::Uniform, Shape::Circle, Shape::Parabola, Shape::Sine] {
        race_scipy(&shape.file(10_000));
    }

    let file = Shape::Uniform.file(1_000_000);
    let [graph, ratio] = ["graph", "ratio"].map(|job| ours(&format!("{job} {file}")));
    print_row(
        &format!("`graph`, {file}"),
        graph,
        "`sort -n`",
        theirs(Command::new("sort").args(["-n", &file])),
    );
    print_row(
        &format!("`graph`, {file}"),
        graph,
        "our own `ratio`",
        Some(ratio),
    );
    for job in ["graph", "ratio"] {
        let peak = peak_megabytes(job, &file)
            .map_or("GNU time is missing".into(), |peak| format!("{peak} MB"));
        println!("\npeak memory of `{job}`, {file}: {peak}");
    }
}

/// Every kind of graph, on a grid that is full of ties and on random points.
pub fn same_edges_as_cgal() {
    let cgal = Cgal::best_exact();
    let files = [Shape::SquareGrid.file(36), Shape::Uniform.file(60)];
    let kinds = [
        (4, "all", [1, 0]),
        (4, "odd", [1, 1]),
        (5, "all", [1, 0]),
        (6, "all", [1, 0]),
        (6, "even", [0, 1]),
        (7, "all", [2, -1]),
        (8, "all", [1, 0]),
    ];

    heading(&["flags", &files[0], &files[1]]);
    for family in ["theta", "yao"] {
        for (cones, half, first_ray) in kinds {
            let job = Job {
                family,
                cones,
                half,
                first_ray,
            };
            let verdicts = files.each_ref().map(|file| match cgal.run(job, file) {
                (_, None, _) => "missing",
                (_, _, true) => "same",
                (_, _, false) => "DIFFERENT",
            });
            println!("| `{}` | {} |", job.our_flags(), verdicts.join(" | "));
        }
    }
}
