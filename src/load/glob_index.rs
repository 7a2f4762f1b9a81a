//! `#import Hull from "./parts/*"` stands for an import of every match. Where thousands of entries do that with a glob
//! of thousands, linking each to all of them is quadratic. The index says which match has each name, so that the
//! others can be passed over. That changes the order of an expansion and its list of files, and nothing else.

use oxc_index::{IndexVec, index_vec};
use rustc_hash::{FxHashMap, FxHashSet};

use super::file::Origin;
use super::project::{FileId, GlobId, LoadedFile, Project, Target};
use crate::syntax::Kind;
use crate::syntax::import_line::{Form, Import, Item};

pub struct GlobIndex {
    /// For each glob whose files are all plain, the names that just one of them has, if that one is a match.
    homes: FxHashMap<GlobId, FxHashMap<String, FileId>>,
    /// For each plain file, the other files that its spreads mean. `None` if that depends on what else is loaded.
    needs: IndexVec<FileId, Option<Vec<FileId>>>,
}

impl GlobIndex {
    /// The matches that have what `import` names, unless the others could matter.
    pub fn narrow(&self, import: &Import, target: &Target) -> Option<Vec<FileId>> {
        let (homes, Target::Files(_, importer)) = (self.homes.get(&target.glob()?)?, target) else {
            return None;
        };
        let home = |item: &Item| homes.get(&item.name).copied().filter(|home| Some(*home) != *importer);
        let mut files =
            import.items.iter().map(home).collect::<Option<Vec<_>>>().filter(|_| !import.is_whole)?;
        let mut seen = FxHashSet::default();
        files.retain(|file| seen.insert(*file));
        Some(files).filter(|files| !files.is_empty())
    }

    /// Whether `file` means the same among those that are `is_reached` as it would beside all matches.
    pub fn is_settled(&self, file: FileId, is_reached: impl Fn(FileId) -> bool) -> bool {
        self.needs
            .get(file)
            .and_then(Option::as_ref)
            .is_some_and(|needs| needs.iter().copied().all(is_reached))
    }
}

impl Project {
    /// For a job that needs neither the order of an expansion nor the files of each entry.
    pub fn index_globs(&mut self) {
        self.globs = None;
        let imports = self.files.iter().flat_map(|loaded| loaded.file.imports.iter().zip(&loaded.edges));
        let named = imports.filter(|(import, _)| !import.is_whole).map(|(_, edge)| &edge.target);
        let globs = FxHashMap::from_iter(named.filter_map(|target| match target {
            Target::Files(all, _) => Some((target.glob()?, all)),
            _ => None,
        }));
        if globs.is_empty()
            || self.entries.len() < 2
            || self.files.len() > self.settings.limits.files as usize
        {
            return;
        }
        let names = Names::new(self);
        let is_plain =
            IndexVec::<FileId, _>::from_iter(self.files.indices().map(|file| names.is_plain(file)));
        let homes =
            globs.iter().filter_map(|(glob, all)| Some((*glob, names.homes(all, &is_plain)?))).collect();
        let needs = self.files.indices().map(|file| names.needs(file).filter(|_| is_plain[file])).collect();
        self.globs = Some(GlobIndex { homes, needs });
        // A watcher must still hear of the files that are passed over.
        let on_disk = self.files.iter().filter(|loaded| matches!(loaded.file.origin, Origin::Path));
        self.inputs.get_or_insert_default().files.extend(on_disk.map(|loaded| loaded.file.path.clone()));
    }
}

struct Names<'p> {
    project: &'p Project,
    /// The files that define each name, or make a copy under it, which has no kind.
    definers: FxHashMap<&'p str, Vec<(FileId, Option<Kind>)>>,
    matches: FxHashMap<GlobId, FxHashSet<FileId>>,
    is_entry: IndexVec<FileId, bool>,
}

fn copies(loaded: &LoadedFile) -> impl Iterator<Item = &str> {
    let items = loaded.file.imports.iter().flat_map(|import| &import.items);
    items.filter_map(|item| if let Form::Renamed(name) = &item.form { Some(name.as_str()) } else { None })
}

impl<'p> Names<'p> {
    fn new(project: &'p Project) -> Self {
        let (definers, matches) = Default::default();
        let mut names = Self { project, definers, matches, is_entry: index_vec![false; project.files.len()] };
        project.entry_files().for_each(|file| names.is_entry[file] = true);
        for (file, loaded) in project.files.iter_enumerated() {
            let written = loaded.file.tree.root().children().filter(|_| loaded.file.faults.is_empty());
            let written = written
                .filter(|node| node.kind().is_executable())
                .map(|node| (node.name(), Some(node.kind())));
            for (name, kind) in written.chain(copies(loaded).map(|name| (name, None))) {
                names.definers.entry(name).or_default().push((file, kind));
            }
            for target in loaded.edges.iter().map(|edge| &edge.target) {
                if let (Target::Files(all, _), Some(glob)) = (target, target.glob()) {
                    names.matches.entry(glob).or_insert_with(|| all.iter().copied().collect());
                }
            }
        }
        names
    }

    fn definers(&self, name: &str) -> &[(FileId, Option<Kind>)] {
        self.definers.get(name).map_or(&[], Vec::as_slice)
    }

    fn is_written_in(&self, target: &Target, item: &Item) -> bool {
        let fits = |kind: Kind| match item.form {
            Form::Renamed(_) => kind == Kind::Fragment,
            _ => item.form == Form::Plain && kind.is_executable(),
        };
        match (target, target.glob()) {
            _ if item.form == Form::Everything => true,
            (Target::Files(_, importer), Some(glob)) => {
                self.definers(&item.name).iter().any(|(file, kind)| {
                    kind.is_some_and(fits) && Some(*file) != *importer && self.matches[&glob].contains(file)
                })
            }
            _ => target
                .files()
                .map(|file| &self.project.files[file].file)
                .any(|file| file.named(&item.name).any(|index| fits(file.definition(index).kind()))),
        }
    }

    /// Whether nothing is lost if an entry that takes nothing from it does not load it: it has no fault and no type,
    /// and unless it is checked itself, it cannot be what makes a checked file's import needed.
    fn is_plain(&self, file: FileId) -> bool {
        let LoadedFile { file: parsed, edges, original } = &self.project.files[file];
        *original == file
            && parsed.faults.is_empty()
            && parsed.tree.root().children().all(|node| node.kind().is_executable())
            && parsed.imports.iter().zip(edges).all(|(import, edge)| {
                !edge.target.leads_nowhere()
                    && edge.warning.is_none()
                    && import.items.iter().all(|item| self.is_written_in(&edge.target, item))
                    && (self.is_entry[file] || edge.target.files().all(|target| !self.is_entry[target]))
            })
    }

    fn homes(
        &self,
        matches: &[FileId],
        is_plain: &IndexVec<FileId, bool>,
    ) -> Option<FxHashMap<String, FileId>> {
        let is_reached = self.project.with_imports(matches.iter().copied());
        if is_reached.iter().zip(is_plain).any(|(is_reached, is_plain)| *is_reached && !is_plain) {
            return None;
        }
        let written = matches.iter().flat_map(|&file| {
            self.project.files[file].file.tree.root().children().map(move |node| (node.name(), file))
        });
        let is_alone = |(name, home): &(&str, FileId)| {
            self.definers(name).iter().all(|(file, _)| file == home || !is_reached[*file])
        };
        Some(written.filter(is_alone).map(|(name, home)| (name.to_owned(), home)).collect())
    }

    fn needs(&self, file: FileId) -> Option<Vec<FileId>> {
        let loaded = &self.project.files[file];
        let parsed = &loaded.file;
        let own_copies = FxHashSet::from_iter(copies(loaded));
        let is_own = |name| {
            own_copies.contains(name)
                || parsed.named(name).any(|it| parsed.definition(it).kind() == Kind::Fragment)
        };
        let spread = parsed.spreads.iter().map(|index| parsed.tree.node(*index).name());
        let home = |name| {
            let mut fragments = self.definers(name).iter().filter(|(_, kind)| *kind != Some(Kind::Operation));
            fragments
                .next()
                .filter(|(_, kind)| kind.is_some() && fragments.next().is_none())
                .map(|(home, _)| *home)
        };
        spread.filter(|name| !is_own(name)).map(home).collect()
    }
}
