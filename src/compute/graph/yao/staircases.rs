//! The nearest point by distance in a cone of at most 90°, in O(n log³ n) time on any set.
//!
//! Halving the points along one boundary, and then along the other, splits the pairs "this site is
//! in the cone of this apex" into blocks, in which every site is in the cone of every apex. A point
//! lies in O(log² n) blocks. In a block, two kinds of point can be dropped:
//!
//! - an apex with another apex in its cone, since that one is nearer than any site;
//! - a site that is further out than another along both boundaries, since that one is nearer to
//!   every apex.
//!
//! What is left are two staircases. A step between apexes is then within 90° − θ/2 of the normal of
//! the bisector, and a step between sites within θ/2 of it, so their product is not negative. Thus
//! the squared distances form a Monge matrix: later apexes have later nearest sites. Sites at equal
//! distance tie in the order of their staircase, so the tie rule keeps that property.

use super::rivalry::Rivalry;
use crate::compute::geometry::Vertex;

/// The rank of each point along four directions.
pub struct Wedge<'a> {
    /// A site is in the cone of an apex if its rank is greater along the entry, and less along the exit.
    pub entry: &'a [u32],
    pub exit: &'a [u32],
    /// Along the two boundaries themselves.
    pub boundaries: [&'a [u32]; 2],
}

#[derive(Clone, Copy, Default)]
struct Item {
    point: Vertex,
    entry: u32,
    exit: u32,
    along: [u32; 2],
}

impl Item {
    fn is_further_out_than(&self, other: &Self) -> bool {
        self.along[0] > other.along[0] && self.along[1] > other.along[1]
    }
}

struct StaircaseSweep<'a> {
    rivalry: Rivalry<'a>,
    nearest: Vec<Vertex>,
    /// The staircases of the runs that are under way, one after another.
    apexes: Vec<Item>,
    sites: Vec<Item>,
}

/// Joins the staircase from `start` to the one from `middle`. Where they meet, it drops each item
/// that `hides` says another hides.
fn join(stairs: &mut Vec<Item>, start: usize, middle: usize, hides: impl Fn(&Item, &Item) -> bool) {
    let [mut kept, mut next] = [middle; 2];
    while kept > start && next < stairs.len() {
        if hides(&stairs[next], &stairs[kept - 1]) {
            kept -= 1;
        } else if hides(&stairs[kept - 1], &stairs[next]) {
            next += 1;
        } else {
            break;
        }
    }
    if kept < next {
        stairs.drain(kept..next);
    }
}

/// Offers each apex its nearest site. That of the middle apex divides the sites for the others.
fn match_up(rivalry: Rivalry, apexes: &[Item], sites: &[Item], nearest: &mut [Vertex]) {
    if apexes.is_empty() || sites.is_empty() {
        return;
    }
    let middle = apexes.len() / 2;
    let apex = apexes[middle].point;
    let point = |site: usize| sites[site].point;
    let best = (1..sites.len()).fold(0, |best, site| {
        if rivalry.wins(apex, point(site), point(best)) {
            site
        } else {
            best
        }
    });
    if nearest[apex] == Vertex::NONE || rivalry.wins(apex, point(best), nearest[apex]) {
        nearest[apex] = sites[best].point;
    }

    match_up(rivalry, &apexes[..middle], &sites[..=best], nearest);
    match_up(rivalry, &apexes[middle + 1..], &sites[best..], nearest);
}

impl StaircaseSweep<'_> {
    /// The items fall along the exit. Those from `border` on along the entry are sites, and the
    /// others apexes. It leaves their two staircases on the stacks.
    fn across(&mut self, items: &[Item], border: u32) {
        if let [item] = items {
            let stairs = if item.entry < border {
                &mut self.apexes
            } else {
                &mut self.sites
            };
            return stairs.push(*item);
        }

        let (earlier, later) = items.split_at(items.len() / 2);
        let starts = [self.apexes.len(), self.sites.len()];
        self.across(earlier, border);
        let middles = [self.apexes.len(), self.sites.len()];
        self.across(later, border);

        let apexes = &self.apexes[starts[0]..middles[0]];
        match_up(
            self.rivalry,
            apexes,
            &self.sites[middles[1]..],
            &mut self.nearest,
        );
        join(&mut self.apexes, starts[0], middles[0], |inner, apex| {
            inner.entry > apex.entry && inner.exit < apex.exit
        });
        join(&mut self.sites, starts[1], middles[1], |near, far| {
            far.is_further_out_than(near)
        });
    }

    /// The items come rising along the entry, and are left falling along the exit.
    fn among(&mut self, items: &mut [Item]) {
        if items.len() < 2 {
            return;
        }
        let (apexes, sites) = items.split_at_mut(items.len() / 2);
        let border = sites[0].entry;
        self.among(apexes);
        self.among(sites);

        // The standard sort merges two runs in linear time.
        items.sort_by_key(|item| std::cmp::Reverse(item.exit));
        self.across(items, border);
        self.apexes.clear();
        self.sites.clear();
    }
}

/// Each point's nearest point in the wedge.
pub fn nearest(rivalry: Rivalry, wedge: &Wedge) -> Vec<Vertex> {
    let mut items = vec![Item::default(); wedge.entry.len()];
    for (point, &entry) in Vertex::all(items.len()).zip(wedge.entry) {
        items[entry as usize] = Item {
            point,
            entry,
            exit: wedge.exit[point],
            along: wedge.boundaries.map(|ranks| ranks[point]),
        };
    }

    let mut search = StaircaseSweep {
        rivalry,
        nearest: vec![Vertex::NONE; items.len()],
        apexes: Vec::new(),
        sites: Vec::new(),
    };
    search.among(&mut items);
    search.nearest
}
