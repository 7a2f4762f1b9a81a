//! A project's one schema. Its parts may come from SDL, introspection, a URL or code. Each has been expanded by
//! itself, so that a field which its imports leave out stays out, and here they become one.

use rustc_hash::FxHashSet;

use super::by_name::{Groups, Joining, Written, schema_block};
use super::merge::Style;
use crate::diagnostic::{Code, Diagnostic, Fault};
use crate::link::{Draft, Failure, Linked, Output, nearest};
use crate::load::{File, FileId, Origin, Project, UNNAMED};
use crate::syntax::members::{BUILT_IN_SCALARS, Fields, members};
use crate::syntax::{Kind, ParseOptions};

/// Leaves the whole schema in the first part's outputs: one definition for each name, no extension, and a
/// `schema { }` that lists every root. If any part has an error, no part has outputs.
pub fn combine(project: &mut Project, parts: &mut [Linked]) {
    let outputs = Vec::from_iter(parts.iter_mut().map(|part| std::mem::take(&mut part.outputs)));
    if parts.is_empty() || parts.iter().any(|part| !part.errors.is_empty()) {
        return;
    }
    let block = schema_block(&groups_of(project, &outputs).implied_roots());
    let implied =
        project.add(File::parse(UNNAMED.to_owned(), Origin::Memory, block.into(), ParseOptions::default()));
    let mut groups = groups_of(project, &outputs);
    Written::all_in(&project.files[implied].file, implied, 0).for_each(|written| groups.add(written));
    let files = Vec::from_iter(project.files.iter().map(|loaded| &*loaded.file));
    let joining =
        Joining { files: &files, style: Style::default(), kept: &|_| Fields::All, joins_repeats: true };
    let (schema, mut warnings) = match groups.join(&joining) {
        Ok(joined) => joined,
        Err(errors) => return parts[0].errors.extend(errors.into_iter().map(Failure::Diagnostic)),
    };
    let schema = Vec::from_iter(schema.into_iter().map(|output| as_definition(project, output)));
    let gaps = gaps(project, &schema, parts[0].entry);

    // What one part lacks, another may have. A part that is alone may have left a root behind.
    let is_alone = parts.len() == 1;
    let is_news = |warning: &Diagnostic| is_alone && !gaps.iter().any(|gap| gap.stands_with(warning));
    parts.iter_mut().for_each(|part| part.warnings.retain(|it| it.code != Code::Undefined || is_news(it)));
    warnings.extend(gaps);
    parts[0].warnings.extend(warnings);
    parts[0].outputs = schema;
}

/// Parts that import one file both hold its definitions, which count once.
fn groups_of<'a>(project: &'a Project, parts: &'a [Vec<Output>]) -> Groups<'a> {
    let (mut groups, mut seen) = (Groups::default(), FxHashSet::default());
    for (outputs, item) in parts.iter().zip(0..) {
        for output in outputs {
            let index = match output {
                Output::Whole { file, index } if parts.len() > 1 && !seen.insert((*file, *index)) => continue,
                Output::Whole { index, .. } => *index,
                Output::Built(_) => 0,
            };
            groups.add(Written { item, node: output.node(project), origins: output.origins(), index });
        }
    }
    groups
}

/// A subgraph may only extend a type, and then that is all there is of it.
fn as_definition(project: &Project, output: Output) -> Output {
    let node = output.node(project);
    if !node.is_extension() || node.kind() == Kind::DirectiveDefinition {
        return output;
    }
    let mut draft = Draft::of(node, output.origins());
    draft.tree.records[0].flag = 0;
    Output::Built(Box::new(draft))
}

/// A warning for each type that is referred to and not defined, and one if there is no root.
fn gaps(project: &Project, schema: &[Output], first_file: Option<FileId>) -> Vec<Diagnostic> {
    /// Each search for a near name reads every name.
    const SUGGESTIONS: usize = 32;
    let nodes = || schema.iter().map(|output| output.node(project));
    let types =
        || nodes().filter(|node| node.kind().is_type()).map(|node| node.name()).chain(BUILT_IN_SCALARS);
    let mut known = FxHashSet::from_iter(types());
    let mut gaps = Vec::new();
    for (output, node) in schema.iter().zip(nodes()) {
        for named in node.descendants(Kind::NamedType) {
            let name = named.name();
            if !known.insert(name) || name.starts_with("__") {
                continue;
            }
            let near = (gaps.len() < SUGGESTIONS).then(|| nearest(name, types())).flatten();
            let cure = near.map_or(String::new(), |near| format!("Did you mean \"{near}\"? "))
                + "Define it, or add the file that does to the schema.";
            let fault =
                Fault::new(Code::BadSchema, format!("No part of the schema defines \"{name}\"."), cure);
            let place = project.files[output.origins().of(named)].file.place(named.start());
            gaps.push(Diagnostic::new(&fault, &place, None));
        }
    }
    if nodes().filter(|node| node.kind() == Kind::Schema).flat_map(members).next().is_none() {
        let cure = "If that comes from an import, name it there, or set the schema mode to merge.";
        let fault = Fault::new(Code::BadSchema, "The schema has no Query type.", cure);
        gaps.push(Diagnostic::without_text(
            &fault,
            first_file.map_or("", |id| project.files[id].file.name()),
        ));
    }
    gaps
}

/// A folder of documents often holds files of the schema too. They are checked as parts of it: one that holds only
/// types is passed over, and one that also holds operations is not told again what its part was told.
pub struct SchemaFiles {
    files: FxHashSet<FileId>,
    warnings: FxHashSet<(String, u32, u32, Code)>,
}

impl SchemaFiles {
    /// Call this before `combine`, which drops the warnings that other parts have answered.
    pub fn new(project: &Project, parts: &[Linked]) -> Self {
        let read = parts.iter().flat_map(|part| part.entry.iter().chain(&part.dependencies));
        let is_of_schema = |id: &&FileId| {
            let file = &project.files[**id].file;
            file.definitions.is_empty() || file.refuse_types().is_some()
        };
        let told = parts.iter().flat_map(|part| &part.warnings);
        Self {
            files: read.filter(is_of_schema).map(|id| project.files[*id].original).collect(),
            warnings: told.map(|it| (it.file.clone(), it.line, it.column, it.code)).collect(),
        }
    }

    pub fn pass_over(&self, project: &Project, documents: &mut [Linked]) {
        for linked in documents {
            let Some(id) = linked.entry.filter(|id| self.files.contains(id)) else { continue };
            if project.files[id].file.tree.root().children().any(|node| node.kind().is_executable()) {
                linked
                    .warnings
                    .retain(|it| !self.warnings.contains(&(it.file.clone(), it.line, it.column, it.code)));
            } else {
                *linked = Linked::default();
            }
        }
    }
}
