//! Which operations and fragments an expansion holds, and what is wrong with their spreads.

use rustc_hash::FxHashSet;

use super::conflicts::Verdicts;
use super::graph::{DefId, ENTRY, Graph, Site, Space};
use super::output::Output;
use super::report::Report;
use super::scope::Scope;
use super::spreads::{self, Step};
use super::unknown::promised_fragments;
use crate::diagnostic::{Code, Fault};
use crate::settings::Content;

/// For each definition, whether it is an operation or a fragment that the entry has, imports or spreads.
pub fn keep(graph: &Graph<'_>, scope: &Scope<'_, '_>) -> Vec<bool> {
    let mut kept = vec![false; graph.defs.len()];
    let mut stack: Vec<DefId> = Vec::with_capacity(graph.defs.len());
    if graph.settings.content == Content::Schema {
        return kept;
    } else if graph.settings.prune {
        stack.extend(graph.units[ENTRY].defs.clone());
    } else {
        for (unit, _) in graph.units.iter().zip(graph.wholly_imported()).filter(|(_, is_whole)| *is_whole) {
            stack.extend(
                unit.defs
                    .clone()
                    .chain(unit.lines.clone().flat_map(|line| scope.seeds[line].iter().copied())),
            );
        }
    }
    while let Some(def) = stack.pop() {
        if graph.defs[def].space.is_executable() && !std::mem::replace(&mut kept[def], true) {
            stack.extend(scope.targets(def).iter().flatten());
            // A name that one file defines twice is a conflict, however it was reached.
            let mut in_its_file =
                graph.has_namesakes(def).then(|| graph.named_in(graph.defs[def].unit, graph.defs[def].key()));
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
    is_output: Vec<bool>,
    /// The names of the spreads that nothing supplies.
    pub unmet: FxHashSet<&'p str>,
}

impl<'a, 'g, 'p> Executables<'a, 'g, 'p> {
    pub fn new(
        graph: &'g Graph<'p>,
        scope: &'a Scope<'g, 'p>,
        sequence: &[DefId],
        report: &mut Report<'_>,
    ) -> Self {
        let sequence: Vec<DefId> =
            sequence.iter().copied().filter(|def| graph.defs[*def].space.is_executable()).collect();
        let verdicts = Verdicts::new(graph, scope, &sequence, report);

        // With `prune`, what only a definition that gave way had spread goes too.
        let is_root = |def: &DefId| !graph.settings.prune || graph.units[ENTRY].defs.contains(def);
        let roots = sequence.iter().copied().filter(is_root).map(|def| verdicts.stand_in(def));
        let mut is_output = vec![false; graph.defs.len()];
        let mut loops = FxHashSet::default();
        spreads::walk(
            scope,
            graph.defs.len(),
            roots,
            |def| verdicts.stand_in(def),
            |step| match step {
                Step::Finished(def) => is_output[def] = true,
                Step::Loop(path, position) if loops.insert((path[0], path[path.len() - 1])) => {
                    report_loop(graph, scope, path, position, report);
                }
                Step::Loop(..) => {}
            },
        );

        let mut executables = Self { graph, verdicts, is_output, unmet: FxHashSet::default() };
        executables.report_unmet(scope, &sequence, report);
        executables
    }

    pub fn output(&self, def: DefId) -> Option<Output> {
        self.is_output[def].then(|| match self.verdicts.rewritten(def) {
            Some(draft) => Output::Built(Box::new(draft)),
            None => self.graph.whole(def),
        })
    }

    pub fn own_count(&self) -> u32 {
        self.graph.units[ENTRY].defs.clone().filter(|def| self.is_output[*def]).count() as u32
    }

    fn report_unmet(&mut self, scope: &Scope<'g, 'p>, sequence: &[DefId], report: &mut Report<'_>) {
        let graph = self.graph;
        let promised = promised_fragments(scope);
        let mut reported = FxHashSet::default();
        for &def in
            sequence.iter().filter(|def| self.is_output[**def] && scope.targets(**def).contains(&None))
        {
            let unit = graph.defs[scope.body(def)].unit;
            for (spread, _) in
                scope.spreads(def).zip(scope.targets(def)).filter(|(_, target)| target.is_none())
            {
                let name = spread.name();
                self.unmet.insert(name);
                if !promised.contains(name) && reported.insert((unit, name)) {
                    let fragments =
                        graph.defs.iter().filter(|def| def.space == Space::Fragment).map(|def| def.name);
                    let suggestion = report.suggest(name, fragments);
                    let cure = format!(
                        "{suggestion}Import the file that defines it, unless it is registered at run time."
                    );
                    let fault = Fault::new(
                        Code::Undefined,
                        format!("No loaded file defines the fragment \"{name}\"."),
                        cure,
                    );
                    report.warning(Site { unit, at: spread.start() }, &fault, None);
                }
            }
        }
    }
}

fn report_loop(
    graph: &Graph<'_>,
    scope: &Scope<'_, '_>,
    path: &[DefId],
    position: usize,
    report: &mut Report<'_>,
) {
    const SHOWN: usize = 12;
    let last = path[path.len() - 1];
    let mut names: Vec<&str> = path.iter().take(SHOWN).map(|def| graph.defs[*def].name).collect();
    names.extend((path.len() > SHOWN).then_some("…"));
    names.push(names[0]);
    let what = format!("Fragments spread each other in a loop: {}.", names.join(" -> "));
    let fault = Fault::new(Code::SpreadCycle, what, "Servers refuse this. Remove one of the spreads.");
    let at = scope.spreads(last).nth(position).map_or(0, |spread| spread.start());
    report.warning(Site { unit: graph.defs[scope.body(last)].unit, at }, &fault, None);
}
