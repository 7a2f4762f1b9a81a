//! The definitions of all expansions as one graph. What a spread means depends on the entry, so a vertex is a
//! definition together with the meaning of its spreads. Entries that agree on that share the vertex.

use std::hash::Hash;

use oxc_index::IndexVec;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Terms;
use super::summary::Summary;
use crate::link::Linked;
use crate::load::{FileId, Project};
use crate::parallel;
use crate::schema::model::Schema;
use crate::syntax::selections::{Identity, selections};
use crate::syntax::{Kind, Node};

const DEFINITIONS_PER_THREAD: usize = 256;

oxc_index::define_index_type! {
    /// A vertex comes after all that it spreads, unless spreads form a loop.
    pub struct VertexId = u32;
}

struct Vertex {
    summary: usize,
    /// The fragment of each of the summary's spreads, if the expansion has it.
    targets: Vec<Option<VertexId>>,
}

/// An operation or a fragment that is validated together with all that it reaches.
#[derive(Clone, Copy)]
pub struct Root {
    pub entry: usize,
    pub vertex: VertexId,
}

pub struct Graph<'a> {
    terms: &'a Terms<'a>,
    summaries: Vec<Summary<'a>>,
    /// Where each summary's definition is written. One that the linker rewrites is new in each expansion.
    places: Vec<(FileId, u32)>,
    vertices: IndexVec<VertexId, Vertex>,
    /// The operations and fragments of each expansion, in order.
    pub entries: Vec<Vec<VertexId>>,
}

impl<'a> Graph<'a> {
    pub fn new(
        project: &'a Project,
        schema: &'a Schema<'a>,
        terms: &'a Terms<'a>,
        documents: &'a [Linked],
    ) -> Self {
        let (mut nodes, mut places, mut numbers) = (Vec::new(), Vec::new(), FxHashMap::default());
        let lists = Vec::from_iter(documents.iter().map(|linked| {
            let outputs = linked.outputs.iter().map(|output| (output, output.node(project)));
            Vec::from_iter(outputs.filter(|(_, node)| node.kind().is_executable()).map(|(output, node)| {
                *numbers.entry(Identity::of(node)).or_insert_with(|| {
                    places.push((project.files[output.origins().of(node)].original, node.start()));
                    nodes.push(node);
                    nodes.len() - 1
                })
            }))
        }));
        let summaries =
            parallel::map(&nodes, DEFINITIONS_PER_THREAD, |node| Summary::new(schema, terms, *node));
        let mut graph = Self { terms, summaries, places, vertices: IndexVec::new(), entries: Vec::new() };
        let mut known = FxHashMap::default();
        for list in lists {
            let entry = graph.add_entry(&list, &mut known);
            graph.entries.push(entry);
        }
        graph
    }

    /// `list` holds the summaries of one expansion.
    fn add_entry(
        &mut self,
        list: &[usize],
        known: &mut FxHashMap<(usize, Vec<Option<VertexId>>), VertexId>,
    ) -> Vec<VertexId> {
        let nodes = list.iter().map(|summary| self.summaries[*summary].node).enumerate();
        let fragments = nodes.filter(|(_, node)| node.kind() == Kind::Fragment);
        let fragments = FxHashMap::from_iter(fragments.map(|(place, node)| (node.name(), place)));
        let targets = Vec::from_iter(list.iter().map(|summary| {
            let spreads = self.summaries[*summary].spreads.iter();
            Vec::from_iter(spreads.map(|spread| fragments.get(spread.node.name()).copied()))
        }));
        let resolved = |place: usize, ids: &[VertexId]| {
            Vec::from_iter(targets[place].iter().map(|it| Some(ids[(*it)?])))
        };
        // In a loop no vertex can wait for the others, so these start with new ids, and keep them if there is one.
        let mut ids = Vec::from_iter((0..list.len()).map(|place| self.vertices.next_idx() + place));
        let Some(order) = bottom_up(&targets) else {
            self.vertices.extend(
                (0..list.len()).map(|place| Vertex { summary: list[place], targets: resolved(place, &ids) }),
            );
            return ids;
        };
        for place in order {
            ids[place] = *known.entry((list[place], resolved(place, &ids))).or_insert_with_key(
                |(summary, targets)| {
                    self.vertices.push(Vertex { summary: *summary, targets: targets.clone() })
                },
            );
        }
        ids
    }

    pub fn len(&self) -> usize {
        self.vertices.len()
    }

    pub fn place(&self, id: VertexId) -> (FileId, u32) {
        self.places[self.vertices[id].summary]
    }

    /// The fragment of each spread, whether or not it is sent.
    pub fn targets(&self, id: VertexId) -> &[Option<VertexId>] {
        &self.vertices[id].targets
    }

    /// The fragment that a spread brings into the request.
    pub fn sent_target(&self, id: VertexId, spread: usize) -> Option<VertexId> {
        self.targets(id)[spread]
            .filter(|target| !self[id].spreads[spread].is_local && !self[*target].is_hollow)
    }

    /// `start` and the fragments that are sent with it, but for those in `seen`, to which it adds them.
    pub fn reach(&self, start: VertexId, seen: &mut FxHashSet<VertexId>) -> Vec<VertexId> {
        let mut reached = Vec::from_iter(seen.insert(start).then_some(start));
        let mut next = 0;
        while let Some(&id) = reached.get(next) {
            let targets = (0..self.targets(id).len()).filter_map(|spread| self.sent_target(id, spread));
            reached.extend(targets.filter(|target| seen.insert(*target)));
            next += 1;
        }
        reached
    }

    /// The root and its fragments in the order of the expansion, which decides the first place of some faults.
    pub fn in_order(&self, Root { entry, vertex }: Root) -> Vec<VertexId> {
        let mut reached = FxHashSet::default();
        self.reach(vertex, &mut reached);
        Vec::from_iter(self.entries[entry].iter().copied().filter(|id| reached.contains(id)))
    }

    /// Offers the sent selections of `owner`, which is in `id`, depth first and through spreads. With a spread comes
    /// its fragment. `visit` gives the state to go inside with, and a fragment is entered once for each state.
    pub fn walk<State: Copy + Eq + Hash>(
        &self,
        (id, owner): (VertexId, Node<'a>),
        state: State,
        mut visit: impl FnMut(Node<'a>, Option<&Summary<'a>>, State) -> Option<State>,
    ) {
        let mut entered = FxHashSet::default();
        let mut stack = vec![(id, selections(owner), state)];
        while let Some((id, rest, state)) = stack.last_mut() {
            let (id, state) = (*id, *state);
            let Some(selection) = rest.find(|it| !self.terms.is_local(*it)) else {
                stack.pop();
                continue;
            };
            let spread = self[id].spreads.binary_search_by_key(&selection.index, |spread| spread.node.index);
            let target = spread.ok().and_then(|spread| self.sent_target(id, spread));
            match (visit(selection, target.map(|target| &self[target]), state), target) {
                (Some(inner), None) => stack.push((id, selections(selection), inner)),
                (Some(inner), Some(target)) if entered.insert((target, inner)) => {
                    stack.push((target, selections(self[target].node), inner));
                }
                _ => {}
            }
        }
    }
}

impl<'a> std::ops::Index<VertexId> for Graph<'a> {
    type Output = Summary<'a>;

    fn index(&self, id: VertexId) -> &Summary<'a> {
        &self.summaries[self.vertices[id].summary]
    }
}

/// An order in which each place comes after its targets, unless they form a loop.
fn bottom_up(targets: &[Vec<Option<usize>>]) -> Option<Vec<usize>> {
    let mut waiting = vec![0; targets.len()];
    targets.iter().flatten().flatten().for_each(|target| waiting[*target] += 1);
    let mut order = Vec::from_iter((0..targets.len()).filter(|place| waiting[*place] == 0));
    let mut next = 0;
    while let Some(&place) = order.get(next) {
        for &target in targets[place].iter().flatten() {
            waiting[target] -= 1;
            order.extend((waiting[target] == 0).then_some(target));
        }
        next += 1;
    }
    order.reverse();
    (order.len() == targets.len()).then_some(order)
}
