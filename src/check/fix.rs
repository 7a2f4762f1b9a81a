//! `gql-import check --fix`: every edit, worked out in memory. JavaScript writes the files.

use std::collections::BTreeMap;
use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashSet};
use serde::Serialize;

use super::plan::{Change, Changes, Planner, Terms};
use super::survey::survey_all;
use crate::load::{File, Project};

#[derive(Default, Serialize)]
pub struct FileFix {
    pub path: String,
    /// The text that the first round is for.
    pub before: String,
    /// The text after the last round.
    pub after: String,
    /// Each round edits what the last has left. Its edits are in order, and none overlaps another.
    pub rounds: Vec<Vec<TextEdit>>,
    pub mended: usize,
    pub added: usize,
    pub removed: usize,
}

/// Places are lines and columns as in messages, because offsets would differ with each encoding.
#[derive(Serialize)]
pub struct TextEdit {
    pub start: (u32, u32),
    pub end: (u32, u32),
    pub text: String,
}

/// One change can make room for another, so this goes on until a round finds nothing to do, which a second run then
/// finds too. A round mends paths, or else adds imports, or else removes some: what is mended or added may come to rely
/// on an import that looks unused.
///
/// The error is the path of a file whose edits undo each other. No such project is known, but it must not hang.
pub fn fix(mut project: Project, terms: &Terms, remove_unused: bool) -> Result<Vec<FileFix>, String> {
    let mut fixes: BTreeMap<String, FileFix> = BTreeMap::new();
    let mut states = FxHashSet::default();
    loop {
        project.index_globs();
        let changes = next_round(&project, terms, remove_unused);
        let overlay = changes.overlay();
        let Some((first, _)) = changes.by_file().next() else { return Ok(fixes.into_values().collect()) };
        for (id, list) in changes.by_file() {
            let file = &project.files[id].file;
            let fix = fixes.entry(file.path.clone()).or_insert_with(|| FileFix::of(file));
            let place = |at: usize| Some(file.place(at as u32)).map(|place| (place.line, place.column));
            let edits = changes.edits(id).into_iter().filter_map(|edit| {
                Some(TextEdit {
                    start: place(edit.range.start)?,
                    end: place(edit.range.end)?,
                    text: edit.text,
                })
            });
            fix.rounds.push(edits.collect());
            fix.after.clone_from(&overlay[&id].file.tree.source);
            fix.mended += changes.moves(id).count();
            fix.added += changes.new_lines(id).len();
            fix.removed += list.iter().filter(|change| matches!(change, Change::Remove(_))).count();
        }
        let state = Vec::from_iter(fixes.values().map(|fix| (&fix.path, &fix.after)));
        if !states.insert(FxBuildHasher.hash_one(state)) {
            return Err(project.files[first].file.path.clone());
        }
        drop(changes);
        overlay.into_iter().for_each(|(id, loaded)| project.files[id] = loaded);
    }
}

fn next_round<'p>(project: &'p Project, terms: &'p Terms, remove_unused: bool) -> Changes<'p> {
    let planner = Planner::new(project, terms);
    let moves = planner.moves();
    if !moves.is_empty() {
        return moves;
    }
    let (_, tally) = survey_all(project, &|_| false, |_| ());
    let additions = planner.additions(&tally).changes;
    if additions.is_empty() && remove_unused { planner.removals(&tally, true).changes } else { additions }
}

impl FileFix {
    fn of(file: &File) -> Self {
        Self { path: file.path.clone(), before: file.tree.source.clone(), ..Self::default() }
    }
}
