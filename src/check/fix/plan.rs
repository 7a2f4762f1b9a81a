//! For each fragment that a file lacks, the import to add, or the reason why there is none.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::clashes::drop_clashing;
use super::habits::Habits;
use super::homes::Homes;
use super::paths::Paths;
use crate::check::lint::Tally;
use crate::link::graph::{Addition, Additions};
use crate::load::{FileId, Project};
use crate::syntax::import_line::{Form, Import, Item};

/// The files that a message lists.
const SHOWN_FILES: usize = 10;

enum Advice {
    /// `at` is the offset of the first spread.
    Add {
        path: String,
        is_whole: bool,
        at: u32,
    },
    Refuse(String),
}

pub struct Plan<'p> {
    advice: FxHashMap<FileId, FileAdvice<'p>>,
}

struct FileAdvice<'p> {
    habits: Habits<'p>,
    by_name: BTreeMap<&'p str, Advice>,
}

impl<'p> Plan<'p> {
    pub fn new(project: &'p Project, tally: &Tally<'p>) -> Self {
        let mut plan = Self { advice: FxHashMap::default() };
        if tally.lacks.is_empty() {
            return plan;
        }
        let mut lacks = Vec::from_iter(tally.lacks.iter().map(|(&(file, name), lack)| (file, lack.at, name)));
        lacks.sort_unstable();
        let (mut homes, mut paths) = (Homes::new(project), Paths::new(project));
        let usual = Habits::of_project(project);
        let mut additions = Additions::default();
        for (file, at, name) in lacks {
            let new =
                || FileAdvice { habits: Habits::of_file(project, file).or(usual), by_name: BTreeMap::new() };
            let FileAdvice { habits, by_name } = plan.advice.entry(file).or_insert_with(new);
            let advice = match *homes.defining(name) {
                [] => continue,
                [home] => match choose(&mut homes, &mut paths, habits, file, name, home) {
                    Ok((path, is_whole)) => {
                        let items =
                            (!is_whole).then(|| vec![Item { at, name: name.to_owned(), form: Form::Plain }]);
                        let written = Import::new(at..at, path.clone(), items);
                        additions.entry(file).or_default().push(Addition { written, target: home });
                        Advice::Add { path, is_whole, at }
                    }
                    Err(why) => {
                        Advice::Refuse(format!("{} defines it, but {why}.", project.files[home].file.name()))
                    }
                },
                ref several => Advice::Refuse(list(project, several)),
            };
            by_name.insert(name, advice);
        }
        if homes.has_rivals() {
            plan.refuse_clashes(project, tally, additions);
        }
        plan
    }

    fn refuse_clashes(&mut self, project: &'p Project, tally: &Tally<'p>, additions: Additions) {
        let names: FxHashMap<_, _> =
            tally.lacks.iter().map(|(&(file, name), lack)| ((file, lack.at), name)).collect();
        for (file, Addition { written, target }, clash) in drop_clashing(project, additions) {
            let why = format!(
                "{} defines it, but importing it would bring a clash. {clash}",
                project.files[target].file.name()
            );
            if let Some(advice) = self.advice.get_mut(&file) {
                advice.by_name.insert(names[&(file, written.at)], Advice::Refuse(why));
            }
        }
    }

    /// What to tell of a spread of `name` in `file`, if a checked file defines it.
    pub fn cure(&self, file: FileId, name: &str) -> Option<String> {
        let FileAdvice { habits, by_name } = self.advice.get(&file)?;
        Some(match by_name.get(name)? {
            Advice::Add { path, is_whole, .. } => {
                format!("Add this line: {}", habits.line(path, (!is_whole).then_some(&[name])))
            }
            Advice::Refuse(why) => why.clone(),
        })
    }

    pub(super) fn refusal(&self, file: FileId, name: &str) -> Option<String> {
        match self.advice.get(&file)?.by_name.get(name)? {
            Advice::Add { .. } => None,
            Advice::Refuse(why) => Some(why.clone()),
        }
    }

    /// One line for each file to import, in the order of the spreads.
    pub(super) fn lines_for(&self, file: FileId) -> Vec<String> {
        let Some(FileAdvice { habits, by_name }) = self.advice.get(&file) else { return Vec::new() };
        let mut wanted = Vec::from_iter(by_name.iter().filter_map(|(name, advice)| match advice {
            Advice::Add { path, is_whole, at } => Some((*at, path.as_str(), *is_whole, *name)),
            Advice::Refuse(_) => None,
        }));
        wanted.sort_unstable();
        let mut names: FxHashMap<&str, Vec<&str>> = FxHashMap::default();
        wanted.iter().for_each(|(_, path, _, name)| names.entry(path).or_default().push(name));
        let mut seen = FxHashSet::default();
        let firsts = wanted.iter().filter(|(_, path, ..)| seen.insert(*path));
        firsts
            .map(|(_, path, is_whole, _)| habits.line(path, (!is_whole).then(|| &names[path][..])))
            .collect()
    }
}

/// The path by which `file` is to import `name` from `home`, and whether it takes that file whole.
fn choose(
    homes: &mut Homes<'_>,
    paths: &mut Paths<'_>,
    habits: &Habits<'_>,
    file: FileId,
    name: &str,
    home: FileId,
) -> Result<(String, bool), &'static str> {
    // A path without names can change how the importer's own schema is put together.
    let may_be_whole = habits.imports_whole_files() && !homes.offer(file).has_types;
    let offer = homes.offer(home);
    if !offer.can_be_loaded {
        return Err("has an error that must be mended first");
    }
    let is_whole = may_be_whole && offer.is_harmless_whole;
    if !is_whole && offer.shared_names.contains(name) {
        return Err("importing that name would bring an operation or a type of the same name too");
    }
    let path = paths.write(file, home, habits).ok_or("no import path leads there")?;
    Ok((path, is_whole))
}

fn list(project: &Project, files: &[FileId]) -> String {
    let mut names = Vec::from_iter(files.iter().map(|file| project.files[*file].file.name().to_owned()));
    names.sort_unstable();
    if files.len() > SHOWN_FILES {
        names.truncate(SHOWN_FILES);
        names.push(format!("and {} more", files.len() - SHOWN_FILES));
    }
    format!("Several checked files define it: {}. Import the one that you mean.", names.join(", "))
}
