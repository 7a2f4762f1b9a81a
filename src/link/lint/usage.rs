//! Which imports an expansion needs: those on the shortest way from each spread to its fragment.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::missing::Borrowed;
use crate::graph::ModuleId;
use crate::link::documents;
use crate::link::graph::{DefId, ENTRY, Graph, LineId, Obstacle, Site, Space, UnitId};
use crate::link::scope::Scope;
use crate::syntax::import_line::{Form, Item};

/// A whole-file import, or one name in a list of them: its file and its offset there.
pub type Part = (ModuleId, u32);

pub fn all_parts<'g>(graph: &'g Graph<'_>) -> impl Iterator<Item = Part> + 'g {
    graph.lines.iter().flat_map(|line| {
        let offsets = line.import.items.iter().map(|item| item.at).chain([line.import.at]);
        offsets.map(|at| (graph.units[line.unit].module, at))
    })
}

fn name_given_by(item: &Item) -> &str {
    if let Form::Renamed(name) = &item.form { name } else { &item.name }
}

pub struct Usage<'g, 'p> {
    graph: &'g Graph<'p>,
    pub needed: FxHashSet<Part>,
    failed: FxHashSet<LineId>,
    /// The units from which a failed import can be reached.
    damaged: FxHashSet<UnitId>,
    /// For each line and each name that it brings, the offset of the first item for it and what that names.
    named: FxHashMap<(LineId, &'p str), (u32, Vec<DefId>)>,
    /// For each unit, the lines that lead to it, by the unit that holds them.
    arrivals: Vec<FxHashMap<UnitId, Vec<LineId>>>,
}

impl<'g, 'p> Usage<'g, 'p> {
    pub fn new(graph: &'g Graph<'p>, scope: &Scope<'g, 'p>, obstacles: &[Obstacle]) -> Self {
        let sites = obstacles.iter().filter_map(|obstacle| match obstacle {
            Obstacle::Fault(site, _) => Some((site.unit, site.at)),
            Obstacle::Thrown(_) | Obstacle::NeedsTrees => None,
        });
        let sites: FxHashSet<_> = sites.collect();
        let mut failed = FxHashSet::default();
        let mut arrivals = vec![FxHashMap::<UnitId, Vec<LineId>>::default(); graph.units.len()];
        let mut named = FxHashMap::default();
        for (id, line) in graph.lines.iter().enumerate() {
            for item in &line.import.items {
                named.entry((id, name_given_by(item))).or_insert((item.at, Vec::new()));
            }
            for &seed in &scope.seeds[id] {
                named.entry((id, graph.defs[seed].name)).and_modify(|(_, seeds)| seeds.push(seed));
            }
            if sites.contains(&(line.unit, line.import.at)) {
                failed.insert(id);
            } else {
                arrivals[line.target].entry(line.unit).or_default().push(id);
            }
        }
        let mut usage = Self {
            graph,
            needed: FxHashSet::default(),
            failed,
            damaged: FxHashSet::default(),
            named,
            arrivals,
        };
        usage.damaged = usage.with_importers(sites.iter().map(|(unit, _)| *unit).collect());
        usage
    }

    /// `units`, and those that import them at any depth.
    pub fn with_importers(&self, mut units: Vec<UnitId>) -> FxHashSet<UnitId> {
        let mut found = FxHashSet::default();
        while let Some(unit) = units.pop() {
            units.extend(found.insert(unit).then(|| self.arrivals[unit].keys()).into_iter().flatten());
        }
        found
    }

    /// The definitions that one item of a line names.
    pub fn seeds_of(&self, line: LineId, item: &'p Item) -> &[DefId] {
        &self.named[&(line, name_given_by(item))].1
    }

    pub fn is_intact(&self, unit: UnitId) -> bool {
        !self.damaged.contains(&unit)
    }

    pub fn is_line_intact(&self, line: LineId) -> bool {
        !self.failed.contains(&line) && self.is_intact(self.graph.lines[line].target)
    }

    /// Marks what every spread and every imported name needs. Returns the spreads that their own file does not supply.
    pub fn follow_spreads(&mut self, scope: &mut Scope<'g, 'p>) -> Vec<Borrowed> {
        let graph = self.graph;
        let kept = documents::keep(graph, scope);
        let mut borrowed = Vec::new();
        let mut seen = FxHashSet::default();
        for def in (0..graph.defs.len()).filter(|def| graph.defs[*def].copied_by.is_none()) {
            let unit = graph.defs[def].unit;
            for (spread, target) in scope.spreads(def).zip(scope.targets(def).to_vec()) {
                let Some(target) = target.filter(|_| seen.insert((unit, spread.name(), kept[def]))) else {
                    continue;
                };
                let key = graph.defs[target].key();
                // A rival is a matter for CONFLICT, or a copy that does no harm.
                for rival in graph.named(key).filter(|namesake| *namesake != target) {
                    self.mark_direct(unit, rival, scope);
                }
                if !self.mark_way(unit, target, scope) && kept[def] {
                    self.mark_lender(target, scope);
                    borrowed.push(Borrowed { site: Site { unit, at: spread.start() }, target });
                }
            }
        }
        for (line, seeds) in graph.lines.iter().zip(scope.seeds.clone()) {
            for &seed in seeds.iter().filter(|seed| graph.defs[**seed].space == Space::Fragment) {
                // What `A as B` asks of its target may itself be a copy, made further down.
                let asked = match graph.defs[seed].copied_by.filter(|_| line.copies.contains(&seed)) {
                    Some(item) => scope.supplied(line.target, (Space::Fragment, &item.name)).unwrap_or(seed),
                    None => seed,
                };
                if !self.mark_way(line.target, asked, scope) {
                    self.mark_lender(asked, scope);
                }
            }
        }
        borrowed
    }

    /// Whether `unit` has `def`, or has a line that leads straight to it. Every such line counts as needed.
    fn mark_direct(&mut self, unit: UnitId, def: DefId, scope: &Scope<'g, 'p>) -> bool {
        let found = &self.graph.defs[def];
        if found.unit == unit {
            self.needed.extend(found.copied_by.map(|item| (self.graph.units[unit].module, item.at)));
            return true;
        }
        let lines = self.arrivals[found.unit].get(&unit).into_iter().flatten();
        let parts = Vec::from_iter(lines.filter_map(|line| self.carrier(*line, def, scope)));
        self.needed.extend(&parts);
        !parts.is_empty()
    }

    /// The part of a line that lets `def` through: the whole line, else its name, else a name that spreads it.
    fn carrier(&self, id: LineId, def: DefId, scope: &Scope<'g, 'p>) -> Option<Part> {
        let line = &self.graph.lines[id];
        let at = if line.import.is_whole {
            line.import.at
        } else if let Some((at, seeds)) = self.named.get(&(id, self.graph.defs[def].name))
            && seeds.contains(&def)
        {
            *at
        } else {
            let mut seen = FxHashSet::default();
            let mut items = line.import.items.iter();
            items
                .find(|item| scope.reach(self.seeds_of(id, item), &mut seen).any(|reached| reached == def))?
                .at
        };
        Some((self.graph.units[line.unit].module, at))
    }

    /// Marks the shortest chain of imports that carries `def` to `start`, and returns whether there is one.
    fn mark_way(&mut self, start: UnitId, def: DefId, scope: &Scope<'g, 'p>) -> bool {
        if self.mark_direct(start, def, scope) {
            return true;
        }
        let graph = self.graph;
        let home = graph.defs[def].unit;
        self.mark_direct(home, def, scope);
        // For each unit that `def` can get to, the part that takes it there and the unit that it comes from.
        let mut ways: FxHashMap<UnitId, Option<(Part, UnitId)>> = FxHashMap::from_iter([(home, None)]);
        let mut queue = VecDeque::from([home]);
        while let Some(unit) = queue.pop_front().filter(|_| !ways.contains_key(&start)) {
            let mut lines = Vec::from_iter(self.arrivals[unit].values().flatten().copied());
            lines.sort_unstable();
            for line in lines {
                let importer = graph.lines[line].unit;
                if !ways.contains_key(&importer)
                    && let Some(part) = self.carrier(line, def, scope)
                {
                    ways.insert(importer, Some((part, unit)));
                    queue.push_back(importer);
                }
            }
        }
        let Some(first) = ways.get(&start) else { return false };
        self.needed.extend(std::iter::successors(*first, |(_, unit)| ways[unit]).map(|(part, _)| part));
        true
    }

    /// Marks the imports that bring `def` to the entry, else those through which its file is loaded at all.
    fn mark_lender(&mut self, def: DefId, scope: &Scope<'g, 'p>) {
        if self.mark_way(ENTRY, def, scope) {
            return;
        }
        let graph = self.graph;
        let mut unit = graph.defs[def].unit;
        while let Some(parent) = graph.units[unit].parent {
            let module = graph.units[parent.unit].module;
            for line in &self.arrivals[unit][&parent.unit] {
                let import = graph.lines[*line].import;
                let offsets = import.items.iter().map(|item| item.at).chain([import.at]);
                self.needed.extend(offsets.map(|at| (module, at)));
            }
            unit = parent.unit;
        }
    }
}
