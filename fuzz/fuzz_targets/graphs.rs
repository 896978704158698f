//! Builds a graph on a point file, and finds its worst pair. The first byte chooses the graph, and a
//! first line `#ray X Y` turns it.
#![no_main]

use theta5::{Cones, Graph, Half, PointSet, Ties};

/// More would only slow the search for faults down.
const MOST_POINTS: usize = 40;

fn cones(choice: u8, file: &[u8]) -> Option<Cones> {
    let count = 3 + usize::from(choice % 16);
    let mut cones = if choice & 16 == 0 {
        Cones::theta(count)
    } else {
        Cones::yao(count)
    }
    .ok()?;
    if choice & 32 != 0 {
        cones = cones.half(Half::Odd).ok()?;
    }

    let first = String::from_utf8_lossy(file);
    match Vec::from_iter(first.lines().next()?.split(' '))[..] {
        ["#ray", x, y] => cones
            .first_ray(&theta5::eval(x).ok()?, &theta5::eval(y).ok()?)
            .ok(),
        _ => Some(cones),
    }
}

fn explore(choice: u8, file: &[u8]) -> Option<()> {
    let points = PointSet::parse(file)
        .ok()
        .filter(|points| points.len() <= MOST_POINTS)?;
    let ties = if choice & 64 == 0 {
        Ties::Paper
    } else {
        Ties::Cgal
    };
    let graph = Graph::build(points, cones(choice, file)?, ties).ok()?;
    let worst = graph.ratio().ok()?;
    assert!(worst.stretch().decimal(3).parse::<f64>().unwrap() >= 1.0);
    Some(())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let [choice, file @ ..] = bytes {
        explore(*choice, file);
    }
});
