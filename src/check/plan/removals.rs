//! Which of the imports that look unused can go.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::Planner;
use super::changes::{Change, Changes};
use super::doubt::Doubt;
use super::trial::Tolerance;
use super::vet::vet;
use crate::check::survey::{Part, Tally, survey_all};

pub struct Removals<'p> {
    pub changes: Changes<'p>,
    /// No spread needs these, and still a result would change without them, as when one chooses a schema's mode.
    harmful: FxHashSet<Part>,
    doubts: Vec<Doubt<'p>>,
}

impl Removals<'_> {
    pub fn is_harmful(&self, part: Part) -> bool {
        self.harmful.contains(&part)
    }

    /// Why this stays for now, if it does.
    pub fn doubt_about(&self, part: Part) -> Option<&str> {
        self.doubts.iter().find(|doubt| doubt.covers(part)).map(Doubt::cure)
    }
}

impl<'p> Planner<'p> {
    /// With `is_thorough`, also of the imports that are needed only by those that go.
    pub fn removals(&self, tally: &Tally<'p>, is_thorough: bool) -> Removals<'p> {
        let doubts = if tally.unused.is_empty() { Vec::new() } else { Doubt::all(self.project, tally) };
        let may_go = |part: &Part| self.may_edit(part.0) && !doubts.iter().any(|it| it.covers(*part));
        let mut parts = BTreeSet::from_iter(tally.unused.iter().copied().filter(may_go));
        if is_thorough && !parts.is_empty() {
            parts = self.all_unused(may_go);
        }
        let all = parts.into_iter().map(|(file, at)| (file, Change::Remove(at)));
        let mut changes = Changes::new(self.project, all);
        let harmful =
            vet(self.project, &mut changes, Tolerance::None).into_iter().filter_map(|(file, change, _)| {
                if let Change::Remove(at) = change { Some((file, at)) } else { None }
            });
        Removals { harmful: harmful.collect(), changes, doubts }
    }

    /// A name in an import needs the imports that bring it to the target, so peeling a chain of them would take a
    /// round for each link. This starts from all that no spread needs, and takes back what the others turn out to need.
    fn all_unused(&self, may_go: impl Fn(&Part) -> bool) -> BTreeSet<Part> {
        let mut parts = survey_all(self.project, &|_| true, |_| ()).1.unused;
        parts.retain(may_go);
        loop {
            let unused = survey_all(self.project, &|part| parts.contains(&part), |_| ()).1.unused;
            if parts.is_subset(&unused) {
                return parts;
            }
            parts.retain(|part| unused.contains(part));
        }
    }
}
