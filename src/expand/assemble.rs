//! The phases that lead from resolved names to the definitions of an expansion.

use crate::link::documents::Executables;
use crate::link::finding::Finding;
use crate::link::graph::Graph;
use crate::link::keep::Kept;
use crate::link::order;
use crate::link::output::Output;
use crate::link::scope::Scope;
use crate::schema::Assembly;

#[derive(Default)]
pub struct Assembled {
    pub outputs: Vec<Output>,
    pub own_executables: u32,
}

pub fn assemble(graph: &Graph<'_>, scope: &Scope<'_, '_>, mut kept: Kept) -> (Assembled, Vec<Finding>) {
    let schema = graph.has_types.then(|| Assembly::new(graph, scope));
    for def in schema.iter().flat_map(Assembly::placed_by_imports) {
        kept[def] = true;
    }
    let sequence = order::arrange(graph, scope, &kept);
    let (executables, mut findings) = Executables::new(graph, scope, &sequence);
    let outputs = if let Some(schema) = schema {
        let (outputs, about_types) = schema.finish(&sequence, |def| executables.output(def));
        findings.extend(about_types);
        outputs
    } else {
        let mut outputs = Vec::with_capacity(sequence.len());
        outputs.extend(sequence.iter().filter_map(|def| executables.output(*def)));
        outputs
    };
    (Assembled { outputs, own_executables: executables.own_count() }, findings)
}
