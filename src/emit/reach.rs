//! One operation or fragment with just the fragments that it needs. Servers hold hashes of this order.

use rustc_hash::FxHashMap;
use serde::Serialize;

use crate::link::Linked;
use crate::load::Project;
use crate::settings::Reaches;
use crate::syntax::{Kind, Node};

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Reach<'a> {
    /// "" for an anonymous operation.
    name: &'a str,
    is_operation: bool,
    /// Whether it is written in the entry itself.
    is_own: bool,
    /// Its index in the expansion, and then those of the fragments that it spreads at any depth, breadth first.
    definitions: Vec<usize>,
    /// Whether one of those spreads a fragment that the expansion lacks.
    is_incomplete: bool,
}

/// The spreads among the definitions of one expansion.
pub struct Spreads {
    /// For each definition, the index of the fragment that each of its spreads names.
    targets: Vec<Vec<Option<usize>>>,
    /// For each definition, the start of the last walk that came to it.
    reached_from: Vec<Option<usize>>,
}

impl Spreads {
    pub fn new(nodes: &[Node<'_>]) -> Self {
        let fragments = nodes.iter().enumerate().filter(|(_, node)| node.kind() == Kind::Fragment);
        let fragments: FxHashMap<&str, usize> = fragments.map(|(index, node)| (node.name(), index)).collect();
        let targets = |node: &Node<'_>| {
            node.descendants(Kind::Spread).map(|spread| fragments.get(spread.name()).copied()).collect()
        };
        Self { targets: nodes.iter().map(targets).collect(), reached_from: vec![None; nodes.len()] }
    }

    /// `start`, and then the fragments that it needs. Call it once for each start.
    pub fn walk(&mut self, start: usize) -> Vec<usize> {
        let mut reached = vec![start];
        self.reached_from[start] = Some(start);
        let mut next = 0;
        while let Some(&definition) = reached.get(next) {
            let targets = self.targets[definition].iter().flatten();
            reached
                .extend(targets.filter(|target| self.reached_from[**target].replace(start) != Some(start)));
            next += 1;
        }
        reached
    }
}

/// Operations come first.
pub fn reaches<'a>(project: &'a Project, linked: &'a Linked, wanted: Reaches) -> Vec<Reach<'a>> {
    let nodes = Vec::from_iter(linked.outputs.iter().map(|output| output.node(project)));
    let executables = (0..nodes.len()).filter(|index| nodes[*index].kind().is_executable());
    let (operations, fragments): (Vec<_>, Vec<_>) = executables
        .zip(0..)
        .map(|(index, position)| (index, position < linked.own_executables))
        .partition(|(index, _)| nodes[*index].kind() == Kind::Operation);

    let mut spreads = Spreads::new(&nodes);
    let mut all = Vec::new();
    for (index, is_own) in operations.into_iter().chain(fragments) {
        let (name, is_operation) = (nodes[index].name(), nodes[index].kind() == Kind::Operation);
        let is_wanted = match wanted {
            Reaches::Exports => is_own && !name.is_empty(),
            Reaches::Operations => is_operation,
        };
        if is_wanted {
            let definitions = spreads.walk(index);
            let is_incomplete = definitions.iter().any(|reached| spreads.targets[*reached].contains(&None));
            all.push(Reach { name, is_operation, is_own, definitions, is_incomplete });
        }
    }
    all
}
