//! Which operations and fragments an expansion holds, and what is wrong with their spreads.

use oxc_index::{IndexVec, index_vec};
use rustc_hash::FxHashSet;

use super::conflicts::Verdicts;
use super::finding::{Among, Finding};
use super::graph::{DefId, ENTRY, Graph, Site};
use super::output::Output;
use super::scope::Scope;
use super::spreads::{self, Step};
use super::unknown::promised_fragments;
use crate::diagnostic::{Code, Fault};
use crate::settings::Content;

/// For each definition, whether it is an operation or a fragment that the entry has, imports or spreads.
pub fn keep(graph: &Graph<'_>, scope: &Scope<'_, '_>) -> IndexVec<DefId, bool> {
    let mut kept = index_vec![false; graph.defs.len()];
    let mut stack: Vec<DefId> = Vec::with_capacity(graph.defs.len());
    if graph.settings.content == Content::Schema {
        return kept;
    } else if graph.settings.prune {
        stack.extend(graph.files[ENTRY].defs.clone());
    } else {
        for (file, _) in graph.files.iter().zip(graph.wholly_imported()).filter(|(_, is_whole)| *is_whole) {
            stack.extend(
                file.defs
                    .clone()
                    .chain(file.imports.clone().flat_map(|import| scope.named_by(import).iter().copied())),
            );
        }
    }
    while let Some(def) = stack.pop() {
        if graph.defs[def].space.is_executable() && !std::mem::replace(&mut kept[def], true) {
            stack.extend(scope.targets(def).iter().flatten());
            // A name that one file defines twice is a conflict, however it was reached.
            let mut in_its_file =
                graph.has_namesakes(def).then(|| graph.named_in(graph.defs[def].file, graph.defs[def].key()));
            if let Some(namesakes) = &mut in_its_file
                && namesakes.next() == Some(def)
            {
                stack.extend(namesakes);
            }
        }
    }
    kept
}

pub struct Executables<'a, 'g, 'p> {
    graph: &'g Graph<'p>,
    verdicts: Verdicts<'a, 'g, 'p>,
    is_output: IndexVec<DefId, bool>,
    /// The names of the spreads that nothing supplies.
    pub unmet: FxHashSet<&'p str>,
}

impl<'a, 'g, 'p> Executables<'a, 'g, 'p> {
    pub fn new(graph: &'g Graph<'p>, scope: &'a Scope<'g, 'p>, sequence: &[DefId]) -> (Self, Vec<Finding>) {
        let sequence: Vec<DefId> =
            sequence.iter().copied().filter(|def| graph.defs[*def].space.is_executable()).collect();
        let (verdicts, mut findings) = Verdicts::new(graph, scope, &sequence);

        // With `prune`, what only a definition that gave way had spread goes too.
        let is_root = |def: &DefId| !graph.settings.prune || graph.files[ENTRY].defs.contains(def);
        let roots = sequence.iter().copied().filter(is_root).map(|def| verdicts.stand_in(def));
        let mut is_output = index_vec![false; graph.defs.len()];
        let mut loops = FxHashSet::default();
        spreads::walk(
            scope,
            graph.defs.len(),
            roots,
            |def| verdicts.stand_in(def),
            |step| match step {
                Step::Finished(def) => is_output[def] = true,
                Step::Loop(path, position) if loops.insert((path[0], path[path.len() - 1])) => {
                    findings.push(spread_cycle(graph, scope, path, position));
                }
                Step::Loop(..) => {}
            },
        );

        let mut executables = Self { graph, verdicts, is_output, unmet: FxHashSet::default() };
        findings.extend(executables.find_unmet(scope, &sequence));
        (executables, findings)
    }

    pub fn output(&self, def: DefId) -> Option<Output> {
        self.is_output[def].then(|| match self.verdicts.rewritten(def) {
            Some(draft) => Output::Built(Box::new(draft)),
            None => self.graph.whole(def),
        })
    }

    pub fn own_count(&self) -> u32 {
        self.graph.files[ENTRY].defs.clone().filter(|def| self.is_output[*def]).count() as u32
    }

    fn find_unmet(&mut self, scope: &Scope<'g, 'p>, sequence: &[DefId]) -> Vec<Finding> {
        let mut findings = Vec::new();
        let graph = self.graph;
        let promised = promised_fragments(scope);
        let mut reported = FxHashSet::default();
        for &def in
            sequence.iter().filter(|def| self.is_output[**def] && scope.targets(**def).contains(&None))
        {
            let file = graph.defs[scope.body(def)].file;
            for (spread, _) in
                scope.spreads(def).zip(scope.targets(def)).filter(|(_, target)| target.is_none())
            {
                let name = spread.name();
                self.unmet.insert(name);
                if !promised.contains(name) && reported.insert((file, name)) {
                    let what = format!("No loaded file defines the fragment \"{name}\".");
                    let cure = "Import the file that defines it, unless it is registered at run time.";
                    let finding = Finding::warning(
                        Site { file, at: spread.start() },
                        Fault::new(Code::Undefined, what, cure),
                    );
                    findings.push(finding.with_suggestion(name, Among::Fragments));
                }
            }
        }
        findings
    }
}

fn spread_cycle(graph: &Graph<'_>, scope: &Scope<'_, '_>, path: &[DefId], position: usize) -> Finding {
    const SHOWN: usize = 12;
    let last = path[path.len() - 1];
    let mut names: Vec<&str> = path.iter().take(SHOWN).map(|def| graph.defs[*def].name).collect();
    names.extend((path.len() > SHOWN).then_some("…"));
    names.push(names[0]);
    let what = format!("Fragments spread each other in a loop: {}.", names.join(" -> "));
    let mut fault = Fault::new(Code::SpreadCycle, what, "Servers refuse this. Remove one of the spreads.");
    fault.names.extend(names[1..].iter().map(|name| (*name).to_owned()));
    let at = scope.spreads(last).nth(position).map_or(0, |spread| spread.start());
    Finding::warning(Site { file: graph.defs[scope.body(last)].file, at }, fault)
}
