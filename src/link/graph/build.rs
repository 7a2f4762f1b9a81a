//! Follows the imports from an entry, and numbers what it meets.

use std::sync::OnceLock;

use oxc_index::IndexVec;
use rustc_hash::FxHashMap;

use super::{
    Def, ENTRY, Graph, IdRange, ImportId, Namesakes, ReachedFile, ReachedId, ResolvedImport, Site, Space,
};
use crate::diagnostic::{Code, Fault};
use crate::load::{Edge, FileId, GlobIndex, Overlay, Project, Target};
use crate::settings::Content;
use crate::syntax::import_line::Form;

/// Something that keeps an entry from being linked at all.
pub enum Obstacle {
    Fault(Site, Fault),
    /// What a resolver threw, by the number that JavaScript gave it.
    Thrown(u32),
    NeedsTrees,
}

/// What loading made of an import, or of one match of a glob.
#[derive(Clone, Copy)]
pub(super) enum Lead<'p> {
    File(FileId),
    Nowhere(&'p Target),
}

/// Most entries reach fewer files than this, so their tables never grow.
const TYPICAL: usize = 8;

/// The files that have been reached. The first few are compared one by one, which spares most entries a table.
#[derive(Default)]
struct Reached {
    first: [Option<FileId>; TYPICAL],
    rest: FxHashMap<FileId, ReachedId>,
}

impl Reached {
    fn get(&self, file: FileId) -> Option<ReachedId> {
        let among_first = self.first.iter().position(|known| *known == Some(file));
        among_first.map(ReachedId::new).or_else(|| self.rest.get(&file).copied())
    }

    fn insert(&mut self, file: FileId, id: ReachedId) {
        match self.first.get_mut(id.index()) {
            Some(slot) => *slot = Some(file),
            None => _ = self.rest.insert(file, id),
        }
    }
}

struct Builder<'p> {
    project: &'p Project,
    overlay: Option<&'p Overlay>,
    globs: Option<&'p GlobIndex>,
    is_narrowed: bool,
    reached: Reached,
    obstacles: Vec<Obstacle>,
}

impl<'p> Graph<'p> {
    pub fn new(project: &'p Project, entry: FileId) -> (Self, Vec<Obstacle>) {
        Self::with_overlay(project, entry, None, project.globs.as_ref())
    }

    /// With `globs`, the matches of which an import names nothing are passed over, if that changes nothing.
    pub fn with_overlay(
        project: &'p Project,
        entry: FileId,
        overlay: Option<&'p Overlay>,
        globs: Option<&'p GlobIndex>,
    ) -> (Self, Vec<Obstacle>) {
        let (graph, Builder { reached, obstacles, is_narrowed, .. }) =
            Self::build(project, entry, overlay, globs);
        let is_reached = |file| reached.get(file).is_some();
        let is_whole = || {
            globs.is_some_and(|globs| graph.files.iter().all(|file| globs.is_settled(file.id, is_reached)))
        };
        if !is_narrowed || is_whole() {
            return (graph, obstacles);
        }
        let (graph, builder) = Self::build(project, entry, overlay, None);
        (graph, builder.obstacles)
    }

    fn build(
        project: &'p Project,
        entry: FileId,
        overlay: Option<&'p Overlay>,
        globs: Option<&'p GlobIndex>,
    ) -> (Self, Builder<'p>) {
        let mut graph = Self {
            project,
            settings: &project.settings,
            files: IndexVec::with_capacity(TYPICAL),
            imports: IndexVec::with_capacity(TYPICAL),
            defs: IndexVec::with_capacity(TYPICAL),
            imports_first: Vec::with_capacity(TYPICAL),
            spread_count: 0,
            has_types: false,
            names: FxHashMap::default(),
            by_target: OnceLock::new(),
            by_id: OnceLock::new(),
            long_lists: OnceLock::new(),
        };
        let mut builder = Builder {
            project,
            overlay,
            globs,
            is_narrowed: false,
            reached: Reached::default(),
            obstacles: Vec::new(),
        };
        graph.add_files(&mut builder, entry);
        graph.add_copies();
        graph.index_names();
        let has_copies = graph.defs.last().is_some_and(|def| def.copied_by.is_some());
        if project.settings.outlines && (has_copies || graph.names.len() < graph.defs.len()) {
            builder.obstacles.push(Obstacle::NeedsTrees);
        }
        (graph, builder)
    }

    /// Depth first. When a file is done, the walk goes on after the import that led there.
    fn add_files(&mut self, builder: &mut Builder<'p>, entry: FileId) {
        let limit = self.settings.limits.files;
        let mut file = self.add_file(builder, entry, None);
        let mut next = self.files[ENTRY].imports.start();
        loop {
            if !self.files[file].imports.contains(&next) {
                self.imports_first.push(file);
                let Some(via) = self.files[file].via else { return };
                (file, next) = (self.imports[via].importer, via + 1);
                continue;
            }
            let import = next;
            next += 1;
            let site = self.import_site(import);
            match self.imports[import].lead {
                Lead::File(id) if let Some(known) = builder.reached.get(id) => {
                    self.imports[import].target = known
                }
                Lead::File(id) if self.files.len() < limit as usize => {
                    file = self.add_file(builder, id, Some(import));
                    self.imports[import].target = file;
                    next = self.files[file].imports.start();
                }
                Lead::Nowhere(Target::Failed(fault)) => {
                    builder.obstacles.push(Obstacle::Fault(site, Fault::clone(fault)))
                }
                Lead::Nowhere(Target::Thrown(index)) => builder.obstacles.push(Obstacle::Thrown(*index)),
                Lead::File(_) | Lead::Nowhere(_) => {
                    let what = format!("This expansion has more than {limit} files.");
                    let fault = Fault::new(Code::Limit, what, "Import less, or raise limits.files.");
                    return builder.obstacles.push(Obstacle::Fault(site, fault));
                }
            }
        }
    }

    fn add_file(&mut self, builder: &mut Builder<'p>, loaded_as: FileId, via: Option<ImportId>) -> ReachedId {
        let overlaid = builder.overlay.and_then(|overlay| overlay.get(&loaded_as));
        let loaded = overlaid.unwrap_or(&builder.project.files[loaded_as]);
        let (id, parsed) = (loaded.original, &*loaded.file);
        let file = self.files.next_idx();
        builder.reached.insert(loaded_as, file);
        let (first_import, first_def) = (self.imports.next_idx(), self.defs.next_idx());
        let mut add_import = |written, lead| {
            self.imports.push(ResolvedImport {
                importer: file,
                written,
                target: file,
                copies: IdRange::default(),
                lead,
            });
        };
        for (written, Edge { target, .. }) in parsed.imports.iter().zip(&loaded.edges) {
            if let Some(homes) = builder.globs.and_then(|globs| globs.narrow(written, target)) {
                builder.is_narrowed = true;
                homes.into_iter().for_each(|id| add_import(written, Lead::File(id)));
            } else if target.leads_nowhere() {
                add_import(written, Lead::Nowhere(target));
            } else {
                target.files().for_each(|id| add_import(written, Lead::File(id)));
            }
        }
        self.defs.extend((0..parsed.definitions.len() as u32).map(|index| {
            let (space, name) = (Space::of(parsed.definition(index).kind()), parsed.definition_name(index));
            Def { file, space, name, copied_by: None, next_namesake: None }
        }));
        let imports = IdRange::new(first_import, self.imports.next_idx());
        let defs = IdRange::new(first_def, self.defs.next_idx());
        self.has_types |= defs.of(&self.defs).iter().any(|def| !def.space.is_executable());
        let parent = via.map(|import| self.import_site(import));
        let depth = parent.map_or(0, |parent| self.files[parent.file].depth + 1);
        self.files.push(ReachedFile {
            id,
            parsed,
            edges: &loaded.edges,
            imports,
            defs,
            first_spread: self.spread_count,
            parent,
            depth,
            via,
        });
        self.spread_count += parsed.spreads.len();

        let refusal =
            (self.has_types && self.settings.content == Content::Executable).then(|| parsed.refuse_types());
        let faults = parsed.faults.iter().cloned().chain(refusal.flatten());
        builder.obstacles.extend(faults.map(|(at, fault)| Obstacle::Fault(Site { file, at }, fault)));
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
