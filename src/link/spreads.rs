//! Following spreads from fragment to fragment.

use oxc_index::{IndexVec, index_vec};

use super::graph::DefId;
use super::scope::Scope;

/// Some definitions and all that they spread, depth first in source order. The walk can be paused.
#[derive(Default)]
pub struct Reach {
    stack: Vec<DefId>,
}

impl Reach {
    pub fn new(roots: &[DefId]) -> Self {
        Self { stack: roots.iter().rev().copied().collect() }
    }

    /// Makes `def` the next to be offered.
    pub fn push(&mut self, def: DefId) {
        self.stack.push(def);
    }

    /// The next definition that `enter` takes. What it refuses is not looked into, and it must refuse a
    /// definition that it has taken before.
    pub fn next(&mut self, scope: &Scope<'_, '_>, mut enter: impl FnMut(DefId) -> bool) -> Option<DefId> {
        let def = std::iter::from_fn(|| self.stack.pop()).find(|def| enter(*def))?;
        self.stack.extend(scope.targets(def).iter().rev().flatten());
        Some(def)
    }
}

/// A definition on the way down, and how many of its spreads have been followed.
#[derive(Clone, Copy)]
pub struct Stop {
    pub def: DefId,
    pub followed: usize,
}

pub enum Step<'a> {
    /// Everything that this definition spreads has been finished, or is on the path to it.
    Finished(DefId),
    /// The spread that the last of these has just followed leads back to the first.
    Loop(&'a [Stop]),
}

/// Finishes what a definition spreads before the definition itself, and tells of each loop that prevents this.
/// `stand_in` gives the definition that takes the place of a spread's target in the output.
pub fn bottom_up(
    scope: &Scope<'_, '_>,
    def_count: usize,
    roots: impl Iterator<Item = DefId>,
    stand_in: impl Fn(DefId) -> DefId,
    mut visit: impl FnMut(Step<'_>),
) {
    #[derive(Clone, Copy)]
    enum State {
        New,
        OnPath(u32),
        Finished,
    }
    let mut states: IndexVec<DefId, State> = index_vec![State::New; def_count];
    let mut path = Vec::new();
    for root in roots {
        let mut next = Some(root);
        loop {
            match next.take().map(|def| (def, states[def])) {
                Some((def, State::New)) => {
                    states[def] = State::OnPath(path.len() as u32);
                    path.push(Stop { def, followed: 0 });
                }
                Some((_, State::OnPath(start))) => visit(Step::Loop(&path[start as usize..])),
                Some((_, State::Finished)) | None => {}
            }
            let Some(Stop { def, followed }) = path.last_mut() else { break };
            if let Some(target) = scope.targets(*def).get(*followed) {
                next = target.map(&stand_in);
                *followed += 1;
            } else {
                states[*def] = State::Finished;
                visit(Step::Finished(*def));
                path.pop();
            }
        }
    }
}
