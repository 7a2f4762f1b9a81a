//! The part of a project that one entry reaches, numbered densely.

use std::ops::Range;

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::output::Output;
use crate::diagnostic::{Code, Fault};
use crate::graph::{File, ModuleId, Origin, Project, Target};
use crate::settings::{Content, Settings};
use crate::syntax::import_line::{Form, Import, Item};
use crate::syntax::{Kind, Node};

/// Units are numbered depth first, in the order of the import lines.
pub type UnitId = usize;
pub type LineId = usize;
/// Definitions are numbered by unit and then as written. The copies that `A as B` makes come last.
pub type DefId = usize;

pub const ENTRY: UnitId = 0;

/// Each of these has names of its own.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Space {
    Operation,
    Fragment,
    Type,
    Directive,
    Schema,
}

impl Space {
    fn of(kind: Kind) -> Self {
        match kind {
            Kind::Operation => Space::Operation,
            Kind::Fragment => Space::Fragment,
            Kind::DirectiveDefinition => Space::Directive,
            Kind::Schema => Space::Schema,
            _ => Space::Type,
        }
    }

    pub fn is_executable(self) -> bool {
        matches!(self, Space::Operation | Space::Fragment)
    }

    /// Where the name of an import's item is looked up.
    pub fn asked_by(item: &Item) -> &'static [Space] {
        match item.form {
            Form::Everything => &[],
            Form::Plain => &[Space::Operation, Space::Fragment, Space::Type, Space::Directive],
            Form::Renamed(_) => &[Space::Fragment],
            Form::Directive => &[Space::Directive],
            Form::EveryMember | Form::Member(_) => &[Space::Type],
        }
    }
}

pub type Key<'p> = (Space, &'p str);

/// Whether an item brings `key` under that same name.
pub fn brings(item: &Item, (space, name): Key<'_>) -> bool {
    item.name == name && !matches!(item.form, Form::Renamed(_)) && Space::asked_by(item).contains(&space)
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Site {
    pub unit: UnitId,
    pub at: u32,
}

/// A file within one expansion.
pub struct Unit<'p> {
    pub module: ModuleId,
    pub file: &'p File,
    pub lines: Range<LineId>,
    pub defs: Range<DefId>,
    /// Where this file's spreads start among those of all units.
    pub first_spread: usize,
    /// The import that first led here.
    pub parent: Option<Site>,
}

pub struct Line<'p> {
    pub unit: UnitId,
    pub import: &'p Import,
    pub target: UnitId,
    /// The copies that its `A as B` items make.
    pub copies: Range<DefId>,
}

pub struct Def<'p> {
    pub unit: UnitId,
    pub space: Space,
    pub name: &'p str,
    /// For a copy, the item that made it.
    pub copied_by: Option<&'p Item>,
    next_namesake: Option<DefId>,
}

impl<'p> Def<'p> {
    pub fn key(&self) -> Key<'p> {
        (self.space, self.name)
    }
}

struct Namesakes {
    first: DefId,
    count: usize,
}

/// Something that keeps an entry from being linked at all.
pub enum Obstacle {
    Fault(Site, Fault),
    Thrown(u32),
    NeedsTrees,
}

pub struct Graph<'p> {
    pub settings: &'p Settings,
    pub units: Vec<Unit<'p>>,
    pub lines: Vec<Line<'p>>,
    pub defs: Vec<Def<'p>>,
    /// Every unit after the units that it imports, cycles aside.
    pub imports_first: Vec<UnitId>,
    pub spread_count: usize,
    pub has_types: bool,
    names: FxHashMap<Key<'p>, Namesakes>,
}

impl<'p> Graph<'p> {
    /// With any obstacle, only the units are to be trusted.
    pub fn new(project: &'p Project, entry: ModuleId) -> (Self, Vec<Obstacle>) {
        const TYPICAL: usize = 8;
        let mut graph = Self {
            settings: &project.settings,
            units: Vec::with_capacity(TYPICAL),
            lines: Vec::with_capacity(TYPICAL),
            defs: Vec::with_capacity(TYPICAL),
            imports_first: Vec::with_capacity(TYPICAL),
            spread_count: 0,
            has_types: false,
            names: FxHashMap::default(),
        };
        let mut obstacles = Vec::new();
        let mut ids = FxHashMap::with_capacity_and_hasher(TYPICAL, FxBuildHasher);
        ids.insert(entry, graph.add_unit(project, entry, None, &mut obstacles));
        let mut stack = vec![(ENTRY, graph.units[ENTRY].lines.clone())];
        while let Some((unit, lines)) = stack.last_mut() {
            let unit = *unit;
            let Some(line) = lines.next() else {
                graph.imports_first.push(unit);
                stack.pop();
                continue;
            };
            let site = Site { unit, at: graph.lines[line].import.at };
            let Unit { module, lines, .. } = &graph.units[unit];
            match &project.modules[*module as usize].edges[line - lines.start].target {
                Target::Module(next) if ids.contains_key(next) => graph.lines[line].target = ids[next],
                Target::Module(next) if graph.units.len() < project.settings.limits.files as usize => {
                    let target = graph.add_unit(project, *next, Some(site), &mut obstacles);
                    ids.insert(*next, target);
                    graph.lines[line].target = target;
                    stack.push((target, graph.units[target].lines.clone()));
                }
                Target::Module(_) | Target::Pending => {
                    let what =
                        format!("This expansion has more than {} files.", project.settings.limits.files);
                    let fault = Fault::new(Code::Limit, what, "Import less, or raise limits.files.");
                    obstacles.push(Obstacle::Fault(site, fault));
                    break;
                }
                Target::Failed(fault) => obstacles.push(Obstacle::Fault(site, Fault::clone(fault))),
                Target::Thrown(index) => obstacles.push(Obstacle::Thrown(*index)),
            }
        }
        graph.add_copies();
        graph.index_names();
        let has_copies = graph.defs.last().is_some_and(|def| def.copied_by.is_some());
        if project.settings.outlines && (has_copies || graph.names.len() < graph.defs.len()) {
            obstacles.push(Obstacle::NeedsTrees);
        }
        (graph, obstacles)
    }

    fn add_unit(
        &mut self,
        project: &'p Project,
        module: ModuleId,
        parent: Option<Site>,
        obstacles: &mut Vec<Obstacle>,
    ) -> UnitId {
        let file = &*project.modules[module as usize].file;
        let (unit, first_line, first_def) = (self.units.len(), self.lines.len(), self.defs.len());
        self.lines.extend(file.imports.iter().map(|import| Line {
            unit,
            import,
            target: unit,
            copies: 0..0,
        }));
        self.defs.extend((0..file.definitions.len() as u32).map(|index| {
            let (space, name) = (Space::of(file.definition(index).kind()), file.definition_name(index));
            Def { unit, space, name, copied_by: None, next_namesake: None }
        }));
        let (lines, defs) = (first_line..self.lines.len(), first_def..self.defs.len());
        self.has_types |= self.defs[first_def..].iter().any(|def| !def.space.is_executable());
        self.units.push(Unit { module, file, lines, defs, first_spread: self.spread_count, parent });
        self.spread_count += file.spreads.len();

        let refusal =
            (self.has_types && self.settings.content == Content::Executable).then(|| file.refuse_types());
        let faults = file.faults.iter().cloned().chain(refusal.flatten());
        obstacles.extend(faults.map(|(at, fault)| Obstacle::Fault(Site { unit, at }, fault)));
        unit
    }

    fn add_copies(&mut self) {
        for line in &mut self.lines {
            let first = self.defs.len();
            for item in &line.import.items {
                if let Form::Renamed(name) = &item.form {
                    let (unit, space) = (line.unit, Space::Fragment);
                    self.defs.push(Def { unit, space, name, copied_by: Some(item), next_namesake: None });
                }
            }
            line.copies = first..self.defs.len();
        }
    }

    fn index_names(&mut self) {
        self.names.reserve(self.defs.len());
        for (id, def) in self.defs.iter_mut().enumerate().rev() {
            let namesakes = self.names.entry(def.key()).or_insert(Namesakes { first: id, count: 0 });
            def.next_namesake = (namesakes.count > 0).then_some(namesakes.first);
            *namesakes = Namesakes { first: id, count: namesakes.count + 1 };
        }
    }

    /// The first definition of `key` in any unit, and how many there are.
    pub fn lookup(&self, key: Key<'p>) -> Option<(DefId, usize)> {
        self.names.get(&key).map(|namesakes| (namesakes.first, namesakes.count))
    }

    pub fn has_namesakes(&self, def: DefId) -> bool {
        self.names.len() < self.defs.len()
            && self.lookup(self.defs[def].key()).is_some_and(|(_, count)| count > 1)
    }

    /// Every definition and extension of `key`, in any unit.
    pub fn named(&self, key: Key<'p>) -> impl Iterator<Item = DefId> {
        std::iter::successors(self.lookup(key).map(|(first, _)| first), |def| self.defs[*def].next_namesake)
    }

    /// The definitions and extensions of `key` that are written in `unit`.
    pub fn named_in(&self, unit: UnitId, (space, name): Key<'p>) -> impl Iterator<Item = DefId> {
        let Unit { file, defs, .. } = &self.units[unit];
        file.named(name)
            .map(|index| defs.start + index as usize)
            .filter(move |def| self.defs[*def].space == space)
    }

    /// The file of a definition that is no copy, and its index there.
    pub fn origin(&self, def: DefId) -> (&Unit<'p>, u32) {
        let unit = &self.units[self.defs[def].unit];
        (unit, (def - unit.defs.start) as u32)
    }

    pub fn node(&self, def: DefId) -> Node<'p> {
        let (unit, index) = self.origin(def);
        unit.file.definition(index)
    }

    pub fn whole(&self, def: DefId) -> Output {
        let (unit, index) = self.origin(def);
        Output::Whole { module: unit.module, index }
    }

    /// Where a definition's name stands.
    pub fn site(&self, def: DefId) -> Site {
        let written = || self.node(def).first(Kind::Name).unwrap_or(self.node(def)).start();
        Site { unit: self.defs[def].unit, at: self.defs[def].copied_by.map_or_else(written, |item| item.at) }
    }

    pub fn lines_of(&self, unit: UnitId) -> &[Line<'p>] {
        &self.lines[self.units[unit].lines.clone()]
    }

    /// For each unit, whether a chain of whole-file imports leads to it from the entry.
    pub fn wholly_imported(&self) -> Vec<bool> {
        let mut reached = vec![false; self.units.len()];
        let mut stack = vec![ENTRY];
        while let Some(unit) = stack.pop() {
            if !std::mem::replace(&mut reached[unit], true) {
                stack.extend(
                    self.lines_of(unit).iter().filter(|line| line.import.is_whole).map(|line| line.target),
                );
            }
        }
        reached
    }

    pub fn dependencies(&self) -> Vec<ModuleId> {
        let has_path = |unit: &&Unit<'_>| {
            matches!(unit.file.origin, Origin::Path | Origin::Foreign { name: Some(_), .. })
        };
        self.units[1..].iter().filter(has_path).map(|unit| unit.module).collect()
    }

    pub fn missing(&self, project: &Project) -> Vec<String> {
        let mut seen = FxHashSet::default();
        let edges = self.units.iter().flat_map(|unit| &project.modules[unit.module as usize].edges);
        edges.flat_map(|edge| &edge.missing).filter(|path| seen.insert(*path)).cloned().collect()
    }
}
