//! Follows the imports from an entry, and numbers what it meets.

use oxc_index::IndexVec;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{
    Def, ENTRY, Graph, IdRange, ImportId, Namesakes, ReachedFile, ReachedId, ResolvedImport, Site, Space,
};
use crate::diagnostic::{Code, Fault};
use crate::graph::{Edge, FileId, LoadedFile, Project, Target};
use crate::settings::Content;
use crate::syntax::import_line::Form;

/// Something that keeps an entry from being linked at all.
pub enum Obstacle {
    Fault(Site, Fault),
    /// What a resolver threw, by the number that JavaScript gave it.
    Thrown(u32),
    NeedsTrees,
}

/// For each import, what loading made of it, and the file that it leads to if there is one.
type Leads<'p> = IndexVec<ImportId, (&'p Target, Option<&'p FileId>)>;

/// Most entries reach fewer files than this, so their tables never grow.
const TYPICAL: usize = 8;

impl<'p> Graph<'p> {
    pub fn new(project: &'p Project, entry: FileId) -> (Self, Vec<Obstacle>) {
        let mut graph = Self {
            settings: &project.settings,
            files: IndexVec::with_capacity(TYPICAL),
            imports: IndexVec::with_capacity(TYPICAL),
            defs: IndexVec::with_capacity(TYPICAL),
            imports_first: Vec::with_capacity(TYPICAL),
            spread_count: 0,
            has_types: false,
            names: FxHashMap::default(),
        };
        let mut obstacles = graph.add_files(project, entry);
        graph.add_copies();
        graph.index_names();
        let has_copies = graph.defs.last().is_some_and(|def| def.copied_by.is_some());
        if project.settings.outlines && (has_copies || graph.names.len() < graph.defs.len()) {
            obstacles.push(Obstacle::NeedsTrees);
        }
        (graph, obstacles)
    }

    fn add_files(&mut self, project: &'p Project, entry: FileId) -> Vec<Obstacle> {
        let limit = project.settings.limits.files;
        let mut obstacles = Vec::new();
        let mut reached = FxHashMap::with_capacity_and_hasher(TYPICAL, FxBuildHasher);
        let mut leads = Leads::with_capacity(TYPICAL);
        reached.insert(entry, self.add_file(&project.files[entry], None, &mut leads, &mut obstacles));
        let mut stack = vec![(ENTRY, self.files[ENTRY].imports.clone())];
        while let Some((file, remaining)) = stack.last_mut() {
            let file = *file;
            let Some(import) = remaining.next() else {
                self.imports_first.push(file);
                stack.pop();
                continue;
            };
            let site = Site { file, at: self.imports[import].written.at };
            match leads[import] {
                (_, Some(next)) if reached.contains_key(next) => self.imports[import].target = reached[next],
                (_, Some(next)) if self.files.len() < limit as usize => {
                    let target = self.add_file(&project.files[*next], Some(site), &mut leads, &mut obstacles);
                    reached.insert(*next, target);
                    self.imports[import].target = target;
                    stack.push((target, self.files[target].imports.clone()));
                }
                (Target::File(_) | Target::Files(_) | Target::Pending, _) => {
                    let what = format!("This expansion has more than {limit} files.");
                    let fault = Fault::new(Code::Limit, what, "Import less, or raise limits.files.");
                    obstacles.push(Obstacle::Fault(site, fault));
                    break;
                }
                (Target::Failed(fault), _) => obstacles.push(Obstacle::Fault(site, Fault::clone(fault))),
                (Target::Thrown(index), _) => obstacles.push(Obstacle::Thrown(*index)),
            }
        }
        obstacles
    }

    fn add_file(
        &mut self,
        loaded: &'p LoadedFile,
        parent: Option<Site>,
        leads: &mut Leads<'p>,
        obstacles: &mut Vec<Obstacle>,
    ) -> ReachedId {
        let (id, parsed) = (loaded.original, &*loaded.file);
        let file = self.files.next_idx();
        let (first_import, first_def) = (self.imports.next_idx(), self.defs.next_idx());
        for (written, Edge { target, .. }) in parsed.imports.iter().zip(&loaded.edges) {
            // A glob stands for one import of each match.
            for position in 0..target.files().len().max(1) {
                leads.push((target, target.files().get(position)));
                self.imports.push(ResolvedImport {
                    importer: file,
                    written,
                    target: file,
                    copies: IdRange::default(),
                });
            }
        }
        self.defs.extend((0..parsed.definitions.len() as u32).map(|index| {
            let (space, name) = (Space::of(parsed.definition(index).kind()), parsed.definition_name(index));
            Def { file, space, name, copied_by: None, next_namesake: None }
        }));
        let imports = IdRange::new(first_import, self.imports.next_idx());
        let defs = IdRange::new(first_def, self.defs.next_idx());
        self.has_types |= defs.of(&self.defs).iter().any(|def| !def.space.is_executable());
        self.files.push(ReachedFile { id, parsed, imports, defs, first_spread: self.spread_count, parent });
        self.spread_count += parsed.spreads.len();

        let refusal =
            (self.has_types && self.settings.content == Content::Executable).then(|| parsed.refuse_types());
        let faults = parsed.faults.iter().cloned().chain(refusal.flatten());
        obstacles.extend(faults.map(|(at, fault)| Obstacle::Fault(Site { file, at }, fault)));
        file
    }

    fn add_copies(&mut self) {
        for import in &mut self.imports {
            let first = self.defs.next_idx();
            for item in &import.written.items {
                if let Form::Renamed(name) = &item.form {
                    let (file, space) = (import.importer, Space::Fragment);
                    self.defs.push(Def { file, space, name, copied_by: Some(item), next_namesake: None });
                }
            }
            import.copies = IdRange::new(first, self.defs.next_idx());
        }
    }

    fn index_names(&mut self) {
        self.names.reserve(self.defs.len());
        for (id, def) in self.defs.iter_mut_enumerated().rev() {
            let namesakes = self.names.entry(def.key()).or_insert(Namesakes { first: id, count: 0 });
            def.next_namesake = (namesakes.count > 0).then_some(namesakes.first);
            *namesakes = Namesakes { first: id, count: namesakes.count + 1 };
        }
    }
}
