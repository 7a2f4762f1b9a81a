//! For each fragment that a file lacks, the import to add, or the reason why there is none.

use rustc_hash::FxHashMap;

use super::Planner;
use super::changes::{Addition, Change, Changes, lines};
use super::homes::Homes;
use super::trial::Tolerance;
use super::vet::vet;
use crate::check::survey::{Home, Tally};
use crate::load::writer::ImportWriter;
use crate::load::{FileId, Project};

pub struct Additions<'p> {
    pub changes: Changes<'p>,
    cures: FxHashMap<(FileId, &'p str), String>,
}

impl Additions<'_> {
    /// What to tell of a spread of `name` in `file`, if a file that is checked or lends it defines it.
    pub fn cure<'a>(&'a self, file: FileId, name: &'a str) -> Option<&'a str> {
        let cures: &FxHashMap<(FileId, &str), String> = &self.cures;
        cures.get(&(file, name)).map(String::as_str)
    }
}

impl<'p> Planner<'p> {
    pub fn additions(&self, tally: &Tally<'p>) -> Additions<'p> {
        let project = self.project;
        let mut cures = FxHashMap::default();
        let (written, advised): (Vec<_>, Vec<_>) =
            self.proposals(tally, &mut cures).into_iter().partition(|(file, _)| self.may_edit(*file));
        let mut changes = Changes::new(project, written);
        let tolerance = if self.terms.is_strict { Tolerance::None } else { Tolerance::Warnings };
        for (file, change, harm) in vet(project, &mut changes, tolerance) {
            if let Change::Add(addition) = change {
                let home = project.files[addition.home].file.name();
                cures.insert(
                    (file, addition.name),
                    format!("{home} defines it, but importing it would {harm}"),
                );
            }
        }
        for changes in [&changes, &Changes::new(project, advised)] {
            for (file, _) in changes.by_file() {
                for (line, names) in changes.new_lines(file) {
                    cures.extend(
                        names.into_iter().map(|name| ((file, name), format!("Add this line: {line}"))),
                    );
                }
            }
        }
        Additions { changes, cures }
    }

    /// In the order of the spreads. Where there is nothing to propose, `cures` is told why.
    fn proposals(
        &self,
        tally: &Tally<'p>,
        cures: &mut FxHashMap<(FileId, &'p str), String>,
    ) -> Vec<(FileId, Change<'p>)> {
        if tally.missing.is_empty() {
            return Vec::new();
        }
        let project = self.project;
        let mut missing = Vec::from_iter(&tally.missing);
        missing.sort_unstable_by_key(|((file, name), missing)| (*file, missing.at, *name));
        let reached = self.reached();
        let mut homes = Homes::new(project, &self.checked, &reached);
        let mut writer = ImportWriter::new(project, reached);
        let mut proposals = Vec::new();
        for (&(file, name), missing) in missing {
            let lender = missing.lenders.first().copied().filter(|_| missing.lenders.len() == 1);
            let definers = homes.defining(name).to_vec();
            let mut propose = |home| propose(project, &mut homes, &mut writer, file, name, home);
            let proposal = match (&definers[..], lender) {
                ([] | [_], Some(lender)) => propose(lender),
                ([only], None) => propose((*only, name)),
                ([], None) if missing.lenders.is_empty() => continue,
                ([], None) => Err(several(project, "files", missing.lenders.iter().map(|(file, _)| *file))),
                _ => {
                    let line = lender.and_then(|lender| lines([propose(lender).ok()?].iter()).pop());
                    let today =
                        line.map(|(line, _)| format!(" This line keeps the one that it gets today: {line}"));
                    Err(several(project, "checked files", definers.into_iter()) + &today.unwrap_or_default())
                }
            };
            match proposal {
                Ok(addition) => proposals.push((file, Change::Add(Box::new(addition)))),
                Err(reason) => _ = cures.insert((file, name), reason),
            }
        }
        proposals
    }
}

/// The import by which `file` gets the fragment that it calls `name`, or why there is none.
fn propose<'p>(
    project: &Project,
    homes: &mut Homes<'p>,
    writer: &mut ImportWriter<'p>,
    file: FileId,
    name: &'p str,
    (home, original): Home<'p>,
) -> Result<Addition<'p>, String> {
    let refuse = |why: &str| format!("{} defines it, but {why}.", project.files[home].file.name());
    let habits = writer.habits(file);
    // A path without names can change how the importer's own schema is put together.
    let may_be_whole = habits.imports_whole_files() && !homes.offer(file).has_types;
    let offer = homes.offer(home);
    if !offer.can_be_loaded {
        return Err(refuse("has an error that must be mended first"));
    }
    let item = if original != name {
        Some(format!("{original} as {name}"))
    } else if may_be_whole && offer.is_harmless_whole {
        None
    } else if offer.shared_names.contains(name) {
        return Err(refuse("importing that name would bring an operation or a type of the same name too"));
    } else {
        Some(name.to_owned())
    };
    let path = writer.path(file, home).ok_or_else(|| refuse("no import path leads there"))?;
    Ok(Addition { name, home, path, item, habits })
}

fn several(project: &Project, noun: &str, files: impl Iterator<Item = FileId>) -> String {
    format!("Several {noun} define it: {}. Import the one that you mean.", project.list_names(files))
}
