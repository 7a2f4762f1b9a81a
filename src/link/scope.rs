//! What each name means where it is written: in an import line, or in a spread.

use std::collections::VecDeque;
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::{DefId, ENTRY, Graph, Key, LineId, Site, Space, UnitId, brings};
use super::merge::{member_name, members};
use super::report::Report;
use crate::diagnostic::{Code, Fault};
use crate::syntax::Node;
use crate::syntax::import_line::{Form, Import, Item};

struct Original {
    /// What the item names, which may be a copy too.
    named: DefId,
    body: DefId,
}

pub struct Scope<'g, 'p> {
    graph: &'g Graph<'p>,
    /// For each line, the definitions that its items name.
    pub seeds: Vec<Vec<DefId>>,
    /// For each spread, the fragment that it means.
    targets: Vec<Option<DefId>>,
    /// For each copy whose original was found.
    originals: FxHashMap<DefId, Original>,
    /// The items whose names their targets lack.
    pub unknown: Vec<(LineId, &'p Item)>,
    /// Units are resolved imports first, so a search soon meets the answer to an earlier one.
    answers: FxHashMap<(UnitId, Key<'p>), Option<DefId>>,
    nearest: FxHashMap<&'p str, Option<DefId>>,
    depths: Vec<usize>,
    /// For each unit, the lines that import it.
    importers: Vec<Vec<LineId>>,
}

impl<'g, 'p> Scope<'g, 'p> {
    pub fn new(graph: &'g Graph<'p>, report: &mut Report<'_>) -> Self {
        let (seeds, targets) = (vec![Vec::new(); graph.lines.len()], vec![None; graph.spread_count]);
        let (originals, unknown, answers, nearest, depths, importers) = Default::default();
        let mut scope =
            Self { graph, seeds, targets, originals, unknown, answers, nearest, depths, importers };
        scope.resolve_all(report);
        // Within a cycle, a name may come through lines that were not resolved yet. A second pass sees them all.
        // So may a copy, which a spread in a file that it does not import can mean.
        if (!scope.unknown.is_empty() || !scope.originals.is_empty()) && !report.has_errors() {
            scope.unknown.clear();
            scope.answers.clear();
            scope.nearest.clear();
            scope.resolve_all(report);
        }
        scope
    }

    fn resolve_all(&mut self, report: &mut Report<'_>) {
        for &id in &self.graph.imports_first {
            let unit = &self.graph.units[id];
            unit.lines.clone().for_each(|line| self.resolve_line(line, report));
            for (offset, spread) in unit.file.spreads.iter().enumerate() {
                self.targets[unit.first_spread + offset] =
                    self.meaning(id, unit.file.tree.node(*spread).name());
            }
        }
    }

    /// The definition whose text `def` has. A copy whose original is unknown has none.
    fn try_body(&self, def: DefId) -> Option<DefId> {
        match self.graph.defs[def].copied_by {
            None => Some(def),
            Some(_) => self.originals.get(&def).map(|original| original.body),
        }
    }

    /// The `A` of `A as B`, for a copy among a line's seeds.
    pub fn original(&self, copy: DefId) -> DefId {
        self.originals[&copy].named
    }

    /// For a definition that a line or a spread led to.
    pub fn body(&self, def: DefId) -> DefId {
        self.try_body(def).expect("copies without an original are never found")
    }

    /// The range of `def`'s spreads within its file, and where that file's spreads start.
    fn spread_range(&self, def: DefId) -> (Range<usize>, usize) {
        let (unit, index) = self.graph.origin(self.body(def));
        let spreads = &unit.file.definitions[index as usize].spreads;
        (spreads.start as usize..spreads.end as usize, unit.first_spread)
    }

    /// What each spread of `def` means, in source order.
    pub fn targets(&self, def: DefId) -> &[Option<DefId>] {
        let (range, first) = self.spread_range(def);
        &self.targets[first..][range]
    }

    /// The nodes of `def`'s spreads, in source order.
    pub fn spreads(&self, def: DefId) -> impl Iterator<Item = Node<'p>> + use<'p> {
        let file = self.graph.origin(self.body(def)).0.file;
        file.spreads[self.spread_range(def).0].iter().map(|index| file.tree.node(*index))
    }

    fn resolve_line(&mut self, id: LineId, report: &mut Report<'_>) {
        let graph = self.graph;
        let line = &graph.lines[id];
        let mut copies = line.copies.clone();
        let mut seeds = Vec::new();
        for item in line.import.items.iter().filter(|item| item.form != Form::Everything) {
            let before = seeds.len();
            for key in Space::asked_by(item).iter().map(|space| (*space, item.name.as_str())) {
                let Some(found) = self.supplied(line.target, key) else { continue };
                match item.form {
                    Form::Renamed(_) => {
                        self.originals
                            .insert(copies.start, Original { named: found, body: self.body(found) });
                        seeds.push(copies.start);
                    }
                    _ if graph.defs[found].copied_by.is_some() => seeds.push(found),
                    _ => seeds.extend(graph.named_in(graph.defs[found].unit, key)),
                }
            }
            let is_renamed = matches!(item.form, Form::Renamed(_));
            copies.start += usize::from(is_renamed);
            if seeds.len() > before && self.has_member(line.target, item) {
                continue;
            }
            let others = [Space::Type, Space::Directive, Space::Operation];
            if is_renamed
                && others.iter().any(|space| self.supplied(line.target, (*space, &item.name)).is_some())
            {
                let what = format!("\"{}\" is not a fragment, and only fragments can be renamed.", item.name);
                let fault = Fault::new(Code::BadImport, what, "Import it under its own name.");
                report.error(Site { unit: line.unit, at: item.at }, &fault, None);
            } else {
                self.unknown.push((id, item));
            }
        }
        self.seeds[id] = seeds;
    }

    /// False only for a `Type.field` whose type has no such field.
    fn has_member(&self, unit: UnitId, item: &'p Item) -> bool {
        let Form::Member(wanted) = &item.form else { return true };
        let has_it = |def| members(self.graph.node(def)).any(|member| member_name(member) == wanted);
        self.search(unit, (Space::Type, &item.name), false, has_it).is_some()
    }

    /// A spread means its file's own fragment, else one that the file imports, else the one nearest the entry.
    fn meaning(&mut self, unit: UnitId, name: &'p str) -> Option<DefId> {
        let key = (Space::Fragment, name);
        match self.graph.lookup(key)? {
            (only, 1) => self.try_body(only).map(|_| only),
            _ => self.supplied(unit, key).or_else(|| self.nearest_the_entry(name)),
        }
    }

    /// The first definition of `key` that `unit` has or imports, at any depth.
    pub fn supplied(&mut self, unit: UnitId, key: Key<'p>) -> Option<DefId> {
        let (first, count) = self.graph.lookup(key)?;
        if let Some(own) = self.graph.named_in(unit, key).next() {
            return Some(own);
        }
        if count == 1 && self.graph.defs[first].copied_by.is_none() && self.is_passed_up(first, unit) {
            return Some(first);
        }
        let found = self.search(unit, key, true, |_| true);
        self.answers.insert((unit, key), found);
        found
    }

    /// A short look from a definition up along the imports that pass it on. An index file has thousands of lines
    /// to search, and a file in it has one importer.
    fn is_passed_up(&mut self, def: DefId, to: UnitId) -> bool {
        const STEPS: usize = 32;
        let graph = self.graph;
        if self.importers.is_empty() {
            self.importers = vec![Vec::new(); graph.units.len()];
            graph.lines.iter().enumerate().for_each(|(id, line)| self.importers[line.target].push(id));
        }
        let key = graph.defs[def].key();
        let mut units = vec![graph.defs[def].unit];
        for next in 0..STEPS {
            let Some(&unit) = units.get(next) else { break };
            let lines = self.importers[unit].iter().take(STEPS).map(|id| &graph.lines[*id]);
            for line in lines.filter(|line| passes_on(line.import, key)) {
                if line.unit == to {
                    return true;
                }
                units.push(line.unit);
            }
        }
        false
    }

    /// Offers `accept` the definitions of `key` that `start` has or imports, first import first, until it takes one.
    fn search(
        &self,
        start: UnitId,
        key: Key<'p>,
        use_answers: bool,
        accept: impl Fn(DefId) -> bool,
    ) -> Option<DefId> {
        let graph = self.graph;
        let (mut seen_units, mut seen_defs) = (FxHashSet::default(), FxHashSet::default());
        let mut stack: Vec<Range<LineId>> = Vec::new();
        let mut next = Some(start);
        loop {
            if let Some(unit) = next.take().filter(|unit| seen_units.insert(*unit)) {
                let known = use_answers.then(|| self.answers.get(&(unit, key)).copied()).flatten();
                if let Some(found) =
                    known.unwrap_or_else(|| graph.named_in(unit, key).find(|def| accept(*def)))
                {
                    return Some(found);
                }
                stack.extend(known.is_none().then(|| graph.units[unit].lines.clone()));
            }
            let Some(id) = stack.last_mut()?.next() else {
                stack.pop();
                continue;
            };
            let line = &graph.lines[id];
            let is_wanted = |def: &DefId| graph.defs[*def].key() == key && self.try_body(*def).is_some();
            if let Some(copy) = line.copies.clone().find(is_wanted) {
                return Some(copy);
            }
            if passes_on(line.import, key) {
                next = Some(line.target);
            } else if key.0 == Space::Fragment
                && let Some(found) = self.reach(&self.seeds[id], &mut seen_defs).find(is_wanted)
            {
                return Some(found);
            }
        }
    }

    /// `seeds` and all that they spread, at any depth, but for what is in `seen`.
    pub fn reach<'s>(
        &'s self,
        seeds: &[DefId],
        seen: &'s mut FxHashSet<DefId>,
    ) -> impl Iterator<Item = DefId> + use<'s, 'g, 'p> {
        let mut stack: Vec<DefId> = seeds.iter().rev().copied().collect();
        std::iter::from_fn(move || {
            let def = std::iter::from_fn(|| stack.pop()).find(|def| seen.insert(*def))?;
            stack.extend(self.targets(def).iter().rev().flatten());
            Some(def)
        })
    }

    fn nearest_the_entry(&mut self, name: &'p str) -> Option<DefId> {
        if let Some(known) = self.nearest.get(name) {
            return *known;
        }
        let graph = self.graph;
        if self.depths.is_empty() {
            self.depths = vec![usize::MAX; graph.units.len()];
            let mut queue = VecDeque::from([(ENTRY, 0)]);
            while let Some((unit, depth)) = queue.pop_front() {
                if self.depths[unit] == usize::MAX {
                    self.depths[unit] = depth;
                    queue.extend(graph.lines_of(unit).iter().map(|line| (line.target, depth + 1)));
                }
            }
        }
        let candidates = graph.named((Space::Fragment, name)).filter(|def| self.try_body(*def).is_some());
        let found = candidates.min_by_key(|def| self.depths[graph.defs[*def].unit]);
        self.nearest.insert(name, found);
        found
    }
}

fn passes_on(import: &Import, key: Key<'_>) -> bool {
    import.is_whole || import.items.iter().any(|item| brings(item, key))
}
