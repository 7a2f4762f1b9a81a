//! The operations and fragments of an expansion in their final form, and what is wrong with their spreads.

use oxc_index::{IndexVec, index_vec};
use rustc_hash::FxHashSet;

use super::conflicts::Verdicts;
use super::finding::{Among, Finding};
use super::graph::{Def, DefId, ENTRY, Graph, Site};
use super::output::Output;
use super::scope::Scope;
use super::spreads::{self, Step, Stop};
use super::unknown;
use crate::diagnostic::{Code, Fault};

pub struct Executables<'a, 'g, 'p> {
    graph: &'g Graph<'p>,
    verdicts: Verdicts<'a, 'g, 'p>,
    is_output: IndexVec<DefId, bool>,
}

impl<'a, 'g, 'p> Executables<'a, 'g, 'p> {
    /// `sequence` holds the kept definitions in order. Types among them are passed over.
    pub fn new(graph: &'g Graph<'p>, scope: &'a Scope<'g, 'p>, sequence: &[DefId]) -> (Self, Vec<Finding>) {
        let sequence = sequence.iter().copied().filter(|def| graph.defs[*def].space.is_executable());
        let (verdicts, mut findings) = Verdicts::new(graph, scope, sequence.clone());

        // With `prune`, a fragment goes too if only a definition that gave way to a rival spreads it.
        let is_root = |def: &DefId| !graph.settings.prune || graph.files[ENTRY].defs.contains(def);
        let stand_in = |def| verdicts.stand_in(def);
        let roots = sequence.clone().filter(is_root).map(stand_in);
        let mut is_output: IndexVec<DefId, bool> = index_vec![false; graph.defs.len()];
        let mut loops = FxHashSet::default();
        spreads::bottom_up(scope, graph.defs.len(), roots, stand_in, |step| match step {
            Step::Finished(def) => is_output[def] = true,
            Step::Loop(path) if loops.insert((path[0].def, path[path.len() - 1].def)) => {
                findings.push(spread_cycle(graph, scope, path));
            }
            Step::Loop(_) => {}
        });

        findings.extend(names_not_found(graph, scope, sequence.filter(|def| is_output[*def])));
        (Self { graph, verdicts, is_output }, findings)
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
}

/// The spreads of `output` that nothing supplies, and then the imported names that their targets lack. Where an
/// import promised the fragment of such a spread, only the import is blamed.
fn names_not_found(
    graph: &Graph<'_>,
    scope: &Scope<'_, '_>,
    output: impl Iterator<Item = DefId>,
) -> Vec<Finding> {
    let promised = unknown::promised_fragments(scope);
    let (mut findings, mut unmet, mut reported) = (Vec::new(), FxHashSet::default(), FxHashSet::default());
    for def in output.filter(|def| scope.targets(*def).contains(&None)) {
        let file = graph.defs[scope.body(def)].file;
        for (spread, _) in scope.spreads(def).zip(scope.targets(def)).filter(|(_, target)| target.is_none()) {
            let name = spread.name();
            unmet.insert(name);
            if !promised.contains(name) && reported.insert((file, name)) {
                findings.push(undefined_fragment(Site { file, at: spread.start() }, name));
            }
        }
    }
    findings.extend(unknown::findings(graph, scope, &unmet));
    findings
}

fn undefined_fragment(site: Site, name: &str) -> Finding {
    let what = format!("No loaded file defines the fragment \"{name}\".");
    let cure = "Import the file that defines it, unless it is registered at run time.";
    Finding::warning(site, Fault::new(Code::Undefined, what, cure)).with_suggestion(name, Among::Fragments)
}

fn spread_cycle(graph: &Graph<'_>, scope: &Scope<'_, '_>, path: &[Stop]) -> Finding {
    const SHOWN: usize = 12;
    let mut names: Vec<&str> = path.iter().take(SHOWN).map(|stop| graph.defs[stop.def].name).collect();
    names.extend((path.len() > SHOWN).then_some("…"));
    names.push(names[0]);
    let what = format!("Fragments spread each other in a loop: {}.", names.join(" -> "));
    let mut fault = Fault::new(Code::SpreadCycle, what, "Servers refuse this. Remove one of the spreads.");
    let with_file = |def: &Def<'_>| format!("{} {}", graph.files[def.file].parsed.name(), def.name);
    fault.names.extend(path.iter().take(SHOWN).map(|stop| with_file(&graph.defs[stop.def])));
    let Stop { def, followed } = path[path.len() - 1];
    let at = scope.spreads(def).nth(followed - 1).map_or(0, |spread| spread.start());
    Finding::warning(Site { file: graph.defs[scope.body(def)].file, at }, fault)
}
