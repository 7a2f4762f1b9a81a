//! `mergeTypeDefs`: every type definition of every file, joined by name. No import is followed.

use rustc_hash::FxHashSet;
use serde::Deserialize;

use super::by_name::{Groups, Joining, Written, schema_block};
use super::merge::Style;
use crate::diagnostic::Diagnostic;
use crate::link::{Failure, Linked, Origins};
use crate::load::{File, FileId, Origin, UNNAMED};
use crate::syntax::members::{Fields, USUAL_ROOTS, member_name, members};
use crate::syntax::{Kind, Node, ParseOptions};

/// The next definitions of a file. A caller's document is one `item`, but a file for each source that it draws on.
#[derive(Debug, Deserialize)]
pub struct Run {
    item: u32,
    file: FileId,
    /// `None` for all of them.
    count: Option<u32>,
}

#[derive(Debug, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Options {
    runs: Vec<Run>,
    /// `Type`, `Type.*`, `Type.field` or `@directive`.
    exclusions: FxHashSet<String>,
    /// List the types with the usual root names in `schema { }`.
    add_roots: bool,
    /// Fall back on `schema { query: Query }`.
    force_root: bool,
    style: Style,
}

impl Options {
    fn excludes(&self, kind: Kind, name: &str) -> bool {
        match kind {
            _ if self.exclusions.is_empty() => false,
            Kind::DirectiveDefinition => self.exclusions.contains(&format!("@{name}")),
            _ => self.exclusions.contains(name) || self.exclusions.contains(&format!("{name}.*")),
        }
    }

    fn kept_members<'a>(&self, group: &[Written<'a>]) -> Fields<'a> {
        let owner = group[0].node.name();
        let is_excluded = |member: &Node<'_>| match member.type_reference() {
            Some(root) if member.kind() == Kind::OperationType => self.excludes(Kind::Object, root.name()),
            _ => self.exclusions.contains(&format!("{owner}.{}", member.name())),
        };
        let all = || group.iter().flat_map(|written| members(written.node));
        if self.exclusions.is_empty() || !all().any(|member| is_excluded(&member)) {
            return Fields::All;
        }
        Fields::Only(all().filter(|member| !is_excluded(member)).map(member_name).collect())
    }
}

fn groups_of<'a>(files: &'a [File], options: &Options) -> Groups<'a> {
    let mut groups = Groups::default();
    let mut taken = vec![0; files.len()];
    for Run { item, file: id, count } in &options.runs {
        let (file, next) = (&files[id.index()], &mut taken[id.index()]);
        let first =
            std::mem::replace(next, count.map_or(file.definitions.len() as u32, |count| *next + count));
        for (index, node) in (first..*next).map(|index| (index, file.definition(index))) {
            if node.kind() == Kind::Schema || !options.excludes(node.kind(), node.name()) {
                groups.add(Written { item: *item, node, origins: Origins::One(*id), index });
            }
        }
    }
    groups
}

/// Adds to `files` the one that the implied `schema { }` is written in.
pub fn merge_type_defs(files: &mut Vec<File>, options: &Options, is_strict: bool) -> Linked {
    let failed = |diagnostic| Linked { errors: vec![Failure::Diagnostic(diagnostic)], ..Linked::default() };
    if let Some((file, (at, fault))) = files.iter().find_map(|file| Some((file, file.faults.first()?))) {
        return failed(Diagnostic::new(fault, &file.place(*at), None));
    }
    let mut groups = groups_of(files, options);
    let mut roots = if options.add_roots { groups.implied_roots() } else { Vec::new() };
    if options.force_root && roots.is_empty() && groups.lists_no_root() {
        roots.push(USUAL_ROOTS[0]);
    }
    let text = schema_block(&roots).into();
    let implied = File::parse(UNNAMED.to_owned(), Origin::Memory, text, ParseOptions::default());
    Written::all_in(&implied, FileId::new(files.len()), 0).for_each(|written| groups.add(written));

    let all = Vec::from_iter(files.iter().chain([&implied]));
    let kept = |group: &[_]| options.kept_members(group);
    let linked = match groups.join(&Joining {
        files: &all,
        style: options.style,
        kept: &kept,
        joins_repeats: false,
    }) {
        Ok((outputs, warnings)) if warnings.is_empty() || !is_strict => {
            Linked { outputs, warnings, ..Linked::default() }
        }
        Ok((_, mut all)) | Err(mut all) => failed(all.swap_remove(0)),
    };
    files.push(implied);
    linked
}
