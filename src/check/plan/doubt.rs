//! Which imports stay because of a claim: that of the project's own damaged files, or one from outside it.

use oxc_index::IndexVec;
use rustc_hash::FxHashSet;

use super::claims::{follow, of_damage, unsupplied};
use crate::check::survey::{Part, Tally};
use crate::load::{FileId, Project};
use crate::settings::Claim;

/// One claim, held against one project.
pub struct Doubt<'p> {
    project: &'p Project,
    /// The files that the claimants reach, and those that could bring what they ask for. `None` if that is anything.
    limits: Option<[IndexVec<FileId, bool>; 2]>,
    is_damaged: bool,
    cure: String,
}

impl<'p> Doubt<'p> {
    /// Those of damaged files come first, since their cure is something to do.
    pub fn all(project: &'p Project, tally: &Tally<'p>) -> Vec<Self> {
        let own = of_damage(project, || unsupplied(tally));
        let claims = own.iter().chain(&project.settings.claims);
        let mut all = Vec::from_iter(claims.map(|claim| Self::new(project, tally, claim)));
        all.sort_by_key(|doubt| !doubt.is_damaged);
        all
    }

    fn new(project: &'p Project, tally: &Tally<'p>, claim: &Claim) -> Self {
        let limits = claim.names.as_ref().map(|names| {
            let paths = FxHashSet::from_iter(&claim.reached);
            let reached = project.files.iter().map(|loaded| paths.contains(&loaded.file.path)).collect();
            let borrowed = if claim.is_damaged { unsupplied(tally) } else { Vec::new() };
            let asked = names.iter().map(String::as_str).chain(borrowed).collect();
            [reached, project.with_importers(follow(project, asked).holders)]
        });
        Self { project, limits, is_damaged: claim.is_damaged, cure: claim.cure.clone() }
    }

    pub fn cure(&self) -> &str {
        &self.cure
    }

    pub fn covers(&self, (file, at): Part) -> bool {
        let Some([reached, wanted]) = &self.limits else { return true };
        let import = self.project.files[file].file.imports.partition_point(|import| import.at <= at) - 1;
        self.project.copies_of(file).any(|copy| {
            let is_wanted = self.project.files[copy].edges[import].target.files().any(|id| wanted[id]);
            if self.is_damaged { reached[copy] || is_wanted } else { reached[copy] && is_wanted }
        })
    }
}
