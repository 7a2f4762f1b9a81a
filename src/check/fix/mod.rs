//! `gql-import check --fix`: the edits that add missing imports and remove unused ones. JavaScript writes them.

mod clashes;
mod edits;
mod habits;
mod homes;
mod paths;
mod plan;

use std::collections::BTreeMap;

use serde::Serialize;

use super::lint;
use crate::load::{FileId, Project};
use edits::Edit;
pub use plan::Plan;

#[derive(Default, Serialize)]
pub struct Fixes<'p> {
    pub files: Vec<FileFix<'p>>,
    /// Why borrowed spreads get no import. The message of an undefined spread says so itself.
    pub refusals: Vec<Refusal<'p>>,
}

#[derive(Serialize)]
pub struct FileFix<'p> {
    pub path: &'p str,
    /// The text that the edits are for.
    pub source: &'p str,
    /// In order, and none overlaps another.
    pub edits: Vec<Edit>,
    pub added: usize,
    pub removed: usize,
}

#[derive(Serialize)]
pub struct Refusal<'p> {
    pub file: &'p str,
    pub line: u32,
    pub column: u32,
    pub fragment: &'p str,
    pub reason: String,
}

/// One round of edits to the entries. An edit can make room for another, so callers repeat until there are none.
/// Imports are removed only in a round that adds none: what is added may come to rely on them.
pub fn fix(project: &Project, remove_unused: bool) -> Fixes<'_> {
    let (sketches, tally) = lint::survey_all(project);
    let plan = Plan::new(project, &tally);
    // A file that was reached through two links is edited once.
    let mut by_path: BTreeMap<&str, FileFix<'_>> = BTreeMap::new();
    let mut record = |id: FileId, edits: Vec<Edit>, added, removed| {
        let file = &project.files[id].file;
        if !edits.is_empty() && !is_installed(&file.path) {
            let fix = FileFix { path: &file.path, source: &file.tree.source, edits, added, removed };
            by_path.entry(&file.path).or_insert(fix);
        }
    };
    let mut is_adding = false;
    for id in checked_files(project) {
        let lines = plan.lines_for(id);
        is_adding |= !lines.is_empty();
        record(id, Vec::from_iter(edits::insertion(&project.files[id].file, &lines)), lines.len(), 0);
    }
    for sketch in sketches.iter().filter(|_| remove_unused && !is_adding) {
        let mut unused =
            sketch.suspects.iter().map(|(part, _)| *part).filter(|part| !tally.is_needed(*part)).peekable();
        if let Some(&(id, _)) = unused.peek() {
            let (edits, removed) =
                edits::removals(&project.files[id].file, &unused.map(|(_, at)| at).collect());
            record(id, edits, 0, removed);
        }
    }
    Fixes { files: by_path.into_values().collect(), refusals: refusals(project, &tally, &plan) }
}

fn refusals<'p>(project: &'p Project, tally: &lint::Tally<'p>, plan: &Plan<'p>) -> Vec<Refusal<'p>> {
    let borrowed = tally.lacks.iter().filter(|(_, lack)| lack.is_lent);
    let mut refusals = Vec::from_iter(borrowed.filter_map(|(&(id, fragment), lack)| {
        let place = project.files[id].file.place(lack.at);
        let reason = plan.refusal(id, fragment)?;
        Some(Refusal { file: place.file, line: place.line, column: place.column, fragment, reason })
    }));
    refusals.sort_unstable_by_key(|refusal| (refusal.file, refusal.line, refusal.column));
    refusals
}

fn checked_files(project: &Project) -> impl Iterator<Item = FileId> {
    project.entries.iter().flat_map(|entry| entry.target.files()).map(|id| project.files[*id].original)
}

pub fn is_installed(path: &str) -> bool {
    path.split(['/', '\\']).any(|folder| folder == "node_modules")
}
