//! What cannot be judged because an import failed.

use rustc_hash::FxHashSet;

use crate::diagnostic::Code;
use crate::link::graph::{Graph, ImportId, Obstacle, ReachedId, Site};

pub struct FailedImports<'g, 'p> {
    graph: &'g Graph<'p>,
    failed: FxHashSet<Site>,
    /// The files from which a failed import can be reached.
    affected: FxHashSet<ReachedId>,
}

impl<'g, 'p> FailedImports<'g, 'p> {
    /// `None` if something worse than a failed import is in the way, such as a file that does not parse.
    pub fn new(graph: &'g Graph<'p>, obstacles: &[Obstacle]) -> Option<Self> {
        if graph.files.iter().any(|file| !file.parsed.faults.is_empty()) {
            return None;
        }
        let sites = obstacles.iter().map(|obstacle| match obstacle {
            Obstacle::Fault(site, fault) if fault.code != Code::Limit => Some(*site),
            _ => None,
        });
        let failed: FxHashSet<Site> = sites.collect::<Option<_>>()?;
        let affected = graph.with_importers(failed.iter().map(|site| site.file).collect(), |_| true);
        Some(Self { graph, failed, affected })
    }

    pub fn is_any(&self) -> bool {
        !self.failed.is_empty()
    }

    pub fn is_intact(&self, file: ReachedId) -> bool {
        !self.affected.contains(&file)
    }

    pub fn is_import_intact(&self, id: ImportId) -> bool {
        !self.failed.contains(&self.graph.import_site(id)) && self.is_intact(self.graph.imports[id].target)
    }

    /// Tells whether a site shares its line with an import that is not intact.
    pub fn broken_lines(&self) -> impl Fn(Site) -> bool {
        let line_of = |site: Site| (site.file, self.graph.files[site.file].parsed.place(site.at).line);
        let broken = self.graph.imports.indices().filter(|id| !self.is_import_intact(*id));
        let lines: FxHashSet<_> = broken.map(|id| line_of(self.graph.import_site(id))).collect();
        move |site| lines.contains(&line_of(site))
    }
}
