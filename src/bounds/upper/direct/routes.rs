//! The paths that enter the program of a branch.

use super::tuning::program::{ENTERING_PATHS, LEG_TOLL};
use crate::bounds::upper::routes::Routes;
use crate::kernel::upper::{Fact, Measure, Span, State, W};
use crate::proof::floats::{NOISE, PairTable, Program, Relaxation, vector};

pub fn routes<'a>(state: &'a State, costs: &PairTable<f64>) -> Routes<'a> {
    Routes::new(state, costs, LEG_TOLL)
}

/// A branch's program, which each path enters once the optimum makes it look short.
pub fn relax(program: &Program, hint: &[Fact]) -> Option<Relaxation> {
    program.relax(hint, |at, excess| {
        let bounds = PairTable::new(at.len(), |pair| {
            let is_link = program.state.link_between(pair).is_some();
            let measure = if is_link {
                Measure::Length
            } else {
                Measure::Gauge
            };
            program
                .chord(Span { measure, pair })
                .map_or(f64::INFINITY, |chord| chord.dot(vector(at, pair)))
        });
        let longest = program.allowance.dot(at[W]) + excess - NOISE;
        let routes = routes(program.state, &bounds)
            .best(ENTERING_PATHS)
            .into_iter();
        routes
            .filter(|route| route.length < longest)
            .map(|route| Fact::Path(route.path))
            .collect()
    })
}
