//! `cargo bench [FILTER]`: times whole processes side by side and prints the tables of docs/performance.md.
//! A rival that is not installed is reported as missing. The filters are `proofs`, `rivals`, `shapes` and `search`.

use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

const THETA5: &str = env!("CARGO_BIN_EXE_theta5");
const BENCHES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches");

/// The least time of up to five runs, fewer if they are slow. The output goes to the file `out`.
/// Arguments are separated by spaces; a path, which may hold spaces, stands between `|`.
fn time(program: &str, arguments: &str, out: &str) -> Option<f64> {
    let (mut least, begun) = (f64::INFINITY, Instant::now());
    for _ in (0..5).take_while(|_| begun.elapsed().as_secs() < 3) {
        let (file, start) = (File::create(out).ok()?, Instant::now());
        let status = Command::new(program)
            .args(arguments.split('|').flat_map(|part| {
                if part.starts_with('/') {
                    vec![part]
                } else {
                    part.split_whitespace().collect()
                }
            }))
            .stdout(file)
            .stderr(Stdio::null())
            .status();
        status.ok()?.success().then_some(())?;
        least = least.min(start.elapsed().as_secs_f64());
    }
    Some(least)
}

fn ours(arguments: &str) -> f64 {
    time(THETA5, arguments, "ours").expect("theta5 succeeds")
}

fn read(name: &str) -> String {
    fs::read_to_string(name).unwrap_or_default()
}

/// Writes a point file and returns its name.
fn points(shape: &str, n: usize) -> String {
    let (mut rng, side) = (
        fastrand::Rng::with_seed(1),
        (n as f64).sqrt().ceil() as usize,
    );
    let point = |i: usize| {
        let (column, row, x, y) = ((i % side) as f64, (i / side) as f64, rng.f64(), rng.f64());
        let (x, y) = match shape {
            "uniform" => (x, y),
            "square-grid" => (column, row),
            "oblong-grid" => (2.0 * column, 3.0 * row),
            "staggered-grid" => (2000.0 * column + 1000.0 * (row % 2.0), 1732.0 * row),
            "line" => (i as f64, 2.0 * i as f64),
            "rounded-line" => (x, 0.3 * x + 0.1),
            "clusters" => {
                let mut centre = fastrand::Rng::with_seed(i as u64 % 100);
                (centre.f64() + 1e-3 * x, centre.f64() + 1e-3 * y)
            }
            _ => (std::f64::consts::TAU * i as f64 / n as f64).sin_cos(),
        };
        format!("{x} {y}\n")
    };
    let name = format!("{shape}-{n}");
    fs::write(&name, (0..n).map(point).collect::<String>()).expect("a writable folder");
    name
}

/// Builds the CGAL driver. Version 5.5.1 searches a subtree twice in `minAbove`; the folder `patched` gets a copy of
/// that header without the second search.
fn cgal(name: &str, flags: &[&str]) -> String {
    let header = read("/usr/include/CGAL/Cone_spanners_2/Plane_scan_tree_impl.h");
    if !header.is_empty() && fs::create_dir_all("patched/CGAL/Cone_spanners_2").is_ok() {
        fs::write(
            "patched/CGAL/Cone_spanners_2/Plane_scan_tree_impl.h",
            header.replace("(*children[0]->minAbove(x),", "(*minFromCh,"),
        )
        .expect("a writable folder");
    }
    let source = Path::new(BENCHES).join("cgal.cpp");
    let built = Command::new("c++")
        .args(["-std=c++17", "-O3", "-o", name])
        .args(flags)
        .arg(source)
        .args(["-lmpfr", "-lgmp"])
        .stderr(Stdio::null())
        .status();
    if !built.is_ok_and(|status| status.success()) {
        eprintln!("the CGAL driver needs a C++ compiler and libcgal-dev");
    }
    format!("./{name}")
}

fn compare(job: &str, own: f64, rival: &str, theirs: Option<f64>) {
    let theirs = theirs.map_or("missing |".into(), |theirs| {
        format!("{theirs:.2} s | {:.1}", theirs / own)
    });
    println!("| {job} | {own:.3} s | {rival} | {theirs} |");
}

fn rivals() {
    println!("\n| job | theta5 | rival | its time | its time over ours |\n|---|---|---|---|---|");
    let (stock, exact) = (
        cgal("cgal-stock", &["-DEXACT"]),
        cgal("cgal-exact", &["-DEXACT", "-DNDEBUG", "-Ipatched"]),
    );
    let inexact = cgal("cgal-inexact", &["-DNDEBUG", "-Ipatched"]);
    for (program, rival, shape, n) in [
        (&stock, "CGAL as shipped, exact kernel", "uniform", 3000),
        (&exact, "CGAL at its best, exact kernel", "uniform", 3000),
        (
            &inexact,
            "CGAL at its best, inexact kernel",
            "uniform",
            100_000,
        ),
        (&exact, "CGAL at its best, exact kernel", "square-grid", 400),
    ] {
        let file = points(shape, n);
        let (own, theirs) = (
            ours(&format!("graph {file} --ties cgal")),
            time(program, &file, "theirs"),
        );
        assert!(
            theirs.is_none() || read("ours") == read("theirs"),
            "{rival} finds other edges on {file}"
        );
        compare(&format!("`graph`, {file}"), own, rival, theirs);
    }
    let file = points("uniform", 1_000_000);
    let graph = ours(&format!("graph {file}"));
    compare(
        &format!("`graph`, {file}"),
        graph,
        "`sort -n`",
        time("sort", &format!("-n {file}"), "theirs"),
    );
    compare(
        &format!("`ratio`, {file}"),
        ours(&format!("ratio {file}")),
        "our own `graph`",
        Some(graph),
    );
    let small = points("uniform", 10_000);
    time(THETA5, &format!("graph {small}"), "edges");
    let (own, theirs) = (
        ours(&format!("ratio {small} --digits 9")),
        time(
            "python3",
            &format!("{BENCHES}/all_pairs.py|{small} edges"),
            "theirs",
        ),
    );
    assert!(
        theirs.is_none() || read("ours").contains(&read("theirs")),
        "SciPy finds another ratio"
    );
    compare(
        &format!("`ratio`, {small}"),
        own,
        "SciPy, all pairs",
        theirs,
    );
    for command in ["graph", "ratio"] {
        time(
            "/usr/bin/time",
            &format!("-f %M -o memory|{THETA5}|{command} {file}"),
            "ours",
        );
        println!(
            "peak memory of `{command}`, {file}: {}",
            read("memory").trim().parse::<u64>().map_or(
                "GNU time is missing".into(),
                |peak| format!("{} MB", peak * 1024 / 1_000_000)
            )
        );
    }
}

fn shapes() {
    println!("\n| `ratio` on | n | time | time at 10n | growth |\n|---|---|---|---|---|");
    for shape in [
        "uniform",
        "square-grid",
        "line",
        "oblong-grid",
        "rounded-line",
        "clusters",
        "staggered-grid",
        "circle",
        "spiral",
    ] {
        let n = [("circle", 1000), ("spiral", 60)]
            .iter()
            .find(|slow| slow.0 == shape)
            .map_or(10_000, |slow| slow.1);
        let spiral = |n: usize| {
            time(
                THETA5,
                &format!("instance routing --cycles {}", n / 10),
                shape,
            )
            .map(|_| shape.to_owned())
        };
        let [small, large] = [n, 10 * n].map(|n| {
            ours(&format!(
                "ratio {}",
                (shape == "spiral")
                    .then(|| spiral(n))
                    .flatten()
                    .unwrap_or_else(|| points(shape, n))
            ))
        });
        println!(
            "| {shape} | {n} | {small:.3} s | {large:.3} s | {:.0} |",
            large / small
        );
    }
}

fn proofs() {
    println!("\n| command | time |\n|---|---|");
    for command in [
        "verify",
        "constants",
        "bounds",
        "prove --ratio 5.2 -o found.proof",
        "prove --ratio 4.485 -o found.proof",
        "check found.proof",
    ] {
        println!("| `{command}` | {:.2} s |", ours(command));
    }
}

/// Takes five minutes, so it runs only when named.
fn search() {
    time(THETA5, "instance appendix --decimal", "appendix");
    for (start, seed) in ["--seconds 40 --from appendix", "--seconds 60"]
        .into_iter()
        .flat_map(|start| (1..=3).map(move |seed| (start, seed)))
    {
        ours(&format!("search {start} --seed {seed} --digits 4 -o found"));
        println!(
            "search {start} --seed {seed}: {}",
            read("ours").lines().next().unwrap_or_default()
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
    for (name, table) in [
        ("proofs", proofs as fn()),
        ("rivals", rivals),
        ("shapes", shapes),
        ("search", search),
    ] {
        if wanted.iter().any(|filter| filter == name) || (wanted.is_empty() && name != "search") {
            table();
        }
    }
}
