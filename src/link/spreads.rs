//! A depth-first walk along spreads.

use oxc_index::{IndexVec, index_vec};

use super::graph::DefId;
use super::scope::Scope;

pub enum Step<'a> {
    /// Everything that this definition spreads has been finished, or is on the path to it.
    Finished(DefId),
    /// The last of these spreads the first, with its spread at this position.
    Loop(&'a [DefId], usize),
}

/// Walks from each of `roots`. `stand_in` gives the definition that takes a spread's target's place in the output.
pub fn walk(
    scope: &Scope<'_, '_>,
    def_count: usize,
    roots: impl Iterator<Item = DefId>,
    stand_in: impl Fn(DefId) -> DefId,
    mut visit: impl FnMut(Step<'_>),
) {
    #[derive(Clone, Copy, PartialEq)]
    enum State {
        New,
        OnPath(usize),
        Finished,
    }
    let mut states: IndexVec<DefId, _> = index_vec![State::New; def_count];
    let (mut path, mut positions) = (Vec::new(), Vec::new());
    for root in roots {
        let mut next = Some(root);
        loop {
            match next.take().map(|def| (def, states[def])) {
                Some((def, State::New)) => {
                    states[def] = State::OnPath(path.len());
                    path.push(def);
                    positions.push(0);
                }
                Some((_, State::OnPath(start))) => {
                    visit(Step::Loop(&path[start..], positions[path.len() - 1] - 1))
                }
                _ => {}
            }
            let (Some(&def), Some(position)) = (path.last(), positions.last_mut()) else { break };
            if let Some(target) = scope.targets(def).get(*position) {
                next = target.map(&stand_in);
                *position += 1;
            } else {
                states[def] = State::Finished;
                path.pop();
                positions.pop();
                visit(Step::Finished(def));
            }
        }
    }
}
