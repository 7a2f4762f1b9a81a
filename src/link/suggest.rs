//! The name that a misspelt one may have meant.

use super::finding::Among;
use super::graph::{Graph, Space};
use crate::syntax::members::{BUILT_IN_SCALARS, member_name, members};

pub fn suggest<'p>(graph: &Graph<'p>, wanted: &str, among: Among) -> Option<&'p str> {
    let all_in = |space| graph.defs.iter().filter(move |def| def.space == space).map(|def| def.name);
    match among {
        Among::Fragments => nearest(wanted, all_in(Space::Fragment)),
        Among::Types => nearest(wanted, all_in(Space::Type).chain(BUILT_IN_SCALARS)),
        Among::MembersOf(owner) => {
            let owners = graph.named(graph.defs[owner].key()).map(|def| graph.node(def));
            nearest(wanted, owners.flat_map(members).map(member_name))
        }
        Among::Importable(file, spaces) => {
            let defs = graph.defs_of(file).iter().chain(&graph.defs);
            nearest(wanted, defs.filter(|def| spaces.contains(&def.space)).map(|def| def.name))
        }
    }
}

/// The first of the names that are fewest edits away, if that is at most a third of the letters.
pub fn nearest<'n>(wanted: &str, names: impl Iterator<Item = &'n str>) -> Option<&'n str> {
    const LONGEST_NAME: usize = 200;
    if wanted.len() > LONGEST_NAME {
        return None;
    }
    let (lowered, reach) = (wanted.to_lowercase(), wanted.len().div_ceil(3));
    let near = names
        .filter(|name| *name != wanted && !name.is_empty() && name.len().abs_diff(wanted.len()) <= reach);
    let scored = near.map(|name| (strsim::osa_distance(&lowered, &name.to_lowercase()), name));
    let best = scored.filter(|(distance, _)| *distance <= reach).min_by_key(|(distance, _)| *distance);
    best.map(|(_, name)| name)
}
