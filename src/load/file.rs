//! One file as the linker sees it: imports and definitions, whoever parsed it.

use std::ops::Range;
use std::sync::OnceLock;

use super::decode::{Text, undecodable};
use super::imports::{Faults, is_import_directive, read_directive, read_lines};
use crate::diagnostic::{Code, Fault, Lines, Place};
use crate::syntax::import_line::{self, Import};
use crate::syntax::{Kind, Node, ParseOptions, Parsed, Tree, comments, parse};

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Origin {
    /// Read by us, or handed over as text with its path.
    Path,
    /// One of `schemas`, or SDL text. It has no place on disk.
    Memory,
    /// The result of an introspection query. Its text is SDL that we wrote, so no place in it can be shown.
    Introspection,
    /// A caller's `DocumentNode`, with the name of its `Source`.
    Foreign { handle: u32, name: Option<String> },
}

#[derive(Debug)]
pub struct Definition {
    node: u32,
    /// The index of its `Name`, or 0 if it has none.
    name: u32,
    /// A range of `File::spreads`.
    pub spreads: Range<u32>,
    pub has_import_directive: bool,
}

#[derive(Debug)]
pub struct File {
    /// The real, absolute path; or the key of a file in memory.
    pub path: String,
    pub origin: Origin,
    pub tree: Tree,
    pub imports: Vec<Import>,
    pub definitions: Vec<Definition>,
    /// The node of every fragment spread, in source order.
    pub spreads: Vec<u32>,
    /// In source order. A file with a fault is never linked.
    pub faults: Faults,
    by_name: OnceLock<Vec<u32>>,
    lines: OnceLock<Lines>,
}

impl File {
    pub fn parse(path: String, origin: Origin, Text { text, damage }: Text, options: ParseOptions) -> Self {
        let misread = first_harmful(&text, &damage);
        let mut file = Self::new(path, origin, parse(text, ParseOptions { imports: true, ..options }));
        if let Some(at) = misread {
            // Whatever else looks wrong may only be a result of this.
            file.imports.clear();
            file.faults = vec![(at, undecodable())];
        }
        file
    }

    /// A file whose bytes gave no text at all.
    pub fn undecodable(path: String, fault: Fault) -> Self {
        Self {
            faults: vec![(0, fault)],
            ..Self::parse(path, Origin::Path, Text::default(), ParseOptions::default())
        }
    }

    pub fn new(path: String, origin: Origin, Parsed { tree, import_lines, error }: Parsed) -> Self {
        let mut faults: Faults = error.map(Fault::from_syntax).into_iter().collect();
        let mut imports = read_lines(&tree.source, import_lines, &mut faults);
        let mut spreads = Vec::new();
        let mut summarise = |node: Node<'_>| {
            let first_spread = spreads.len() as u32;
            let mut has_import_directive = false;
            for spread in
                node.kind().is_executable().then(|| node.descendants(Kind::Spread)).into_iter().flatten()
            {
                spreads.push(spread.index);
                for directive in spread.children().filter(|child| is_import_directive(*child)) {
                    has_import_directive = true;
                    read_directive(spread, directive)
                        .map_or_else(|fault| faults.push(fault), |import| imports.push(import));
                }
            }
            let name = node.first(Kind::Name).map_or(0, |name| name.index);
            Definition {
                node: node.index,
                name,
                spreads: first_spread..spreads.len() as u32,
                has_import_directive,
            }
        };
        let definitions = tree.root().children().map(&mut summarise).collect();
        imports.sort_by_key(|import| import.at);
        faults.sort_by_key(|fault| fault.0);
        Self {
            path,
            origin,
            tree,
            imports,
            definitions,
            spreads,
            faults,
            by_name: OnceLock::new(),
            lines: OnceLock::new(),
        }
    }

    /// What the caller calls this file.
    pub fn name(&self) -> &str {
        match &self.origin {
            Origin::Foreign { name: Some(name), .. } => name,
            _ => &self.path,
        }
    }

    pub fn is_in_memory(&self) -> bool {
        matches!(self.origin, Origin::Memory)
    }

    /// The key of a file in memory may read like a path, and is not that path.
    pub fn stands_at(&self, path: &str, in_memory: bool) -> bool {
        self.path == path && self.is_in_memory() == in_memory
    }

    /// The number that JavaScript knows a caller's document by.
    pub fn handle(&self) -> Option<u32> {
        if let Origin::Foreign { handle, .. } = self.origin { Some(handle) } else { None }
    }

    pub fn definition(&self, index: u32) -> Node<'_> {
        self.tree.node(self.definitions[index as usize].node)
    }

    /// "" for an anonymous operation and for `schema`.
    pub fn definition_name(&self, index: u32) -> &str {
        match self.definitions[index as usize].name {
            0 => "",
            name => self.tree.node(name).text(),
        }
    }

    /// The indices of the definitions of any kind that are called `name`, in source order.
    pub fn named<'a>(&'a self, name: &'a str) -> impl Iterator<Item = u32> + 'a {
        /// Up to here, looking at each definition is cheaper than sorting them.
        const FEW: [u32; 8] = [0, 1, 2, 3, 4, 5, 6, 7];
        let candidates = FEW.get(..self.definitions.len()).unwrap_or_else(|| {
            let sorted = self.by_name.get_or_init(|| {
                let mut sorted: Vec<u32> = (0..self.definitions.len() as u32).collect();
                sorted.sort_by_cached_key(|index| self.definition_name(*index));
                sorted
            });
            let from = sorted.partition_point(|index| self.definition_name(*index) < name);
            let to = sorted.partition_point(|index| self.definition_name(*index) <= name);
            &sorted[from..to]
        });
        candidates.iter().copied().filter(move |index| self.definition_name(*index) == name)
    }

    /// The fault of holding a type definition, for callers that take only operations and fragments.
    pub fn refuse_types(&self) -> Option<(u32, Fault)> {
        let definition = self.tree.root().children().find(|definition| !definition.kind().is_executable())?;
        let what = "Only executable definitions, which are operations and fragments, are supported here.";
        let cure = "For a file with type definitions, use expand or importSchema.";
        Some((definition.start(), Fault::new(Code::BadImport, what, cure)))
    }

    pub fn place(&self, at: u32) -> Place<'_> {
        if self.origin == Origin::Introspection {
            return Place::whole(self.name());
        }
        let source = &self.tree.source;
        self.lines.get_or_init(|| Lines::new(source)).place(self.name(), source, at)
    }
}

/// The first damaged place that is not in an ordinary comment.
pub fn first_harmful(text: &str, damage: &[u32]) -> Option<u32> {
    let mut harmless = comments(text).map(|comment| match import_line::read(text, comment.clone()) {
        None => comment,
        Some(Ok(import)) => import.end as usize..comment.end,
        Some(Err(_)) => comment.end..comment.end,
    });
    let mut current = 0..0;
    damage.iter().copied().find(|at| {
        while current.end <= *at as usize {
            let Some(next) = harmless.next() else { return true };
            current = next;
        }
        !current.contains(&(*at as usize))
    })
}
