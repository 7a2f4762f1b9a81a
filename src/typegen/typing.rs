//! Types the documents of one call, each as a declaration or all as one module.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use rustc_hash::FxHashSet;

use super::document::Document;
use super::write::{self, ModuleWriter, SchemaFile};
use super::{Declaration, Generated, ModuleOptions, Scalars, gaps};
use crate::diagnostic::{Code, Diagnostic, Fault};
use crate::link::Linked;
use crate::load::Project;
use crate::parallel;
use crate::schema::model::Schema;
use crate::validate::{Finding, Places, Rule, Validation};

const ENTRIES_PER_THREAD: usize = 8;

/// For the declarations of one call together, which are all in memory at once.
const MOST_BYTES_IN_ALL: usize = 512 << 20;

/// What one document comes to: its declarations, if it has any of its own, or the errors that typing it has found.
pub type Typed = Result<Option<String>, Vec<Diagnostic>>;

pub struct Typing<'a> {
    pub project: &'a Project,
    pub schema: &'a Schema<'a>,
    pub documents: &'a [Linked],
    pub validation: &'a Validation<'a>,
    pub places: &'a Places<'a>,
    pub adds_typename: bool,
    pub has_broken_inputs: bool,
}

impl<'a> Typing<'a> {
    /// An entry in which everything has a type. There are no errors to add for one that could not be linked.
    fn document(&self, entry: usize) -> Result<Document<'a>, Vec<Diagnostic>> {
        let linked = &self.documents[entry];
        if linked.entry.is_none() || !linked.errors.is_empty() {
            return Err(Vec::new());
        }
        let definitions = linked.outputs.iter().map(|output| output.node(self.project));
        let document = Document::new(definitions, linked.own_executables as usize);
        let mut errors = Vec::from_iter(self.validation.untypable(entry).cloned());
        errors.extend(gaps::undefined_spreads(self.project, &document));
        if self.has_broken_inputs {
            errors.extend(gaps::broken_inputs(self.schema, &document));
        }
        if errors.is_empty() { Ok(document) } else { Err(self.diagnose(&errors)) }
    }

    fn diagnose(&self, findings: &[Finding<'_>]) -> Vec<Diagnostic> {
        findings.iter().map(|finding| self.places.diagnose(finding)).collect()
    }

    pub fn declarations(
        &self,
        wanted: &'a [Declaration],
        shared: &'a [Scalars],
        generated: &mut Generated,
    ) -> Vec<Typed> {
        let files = Vec::from_iter(shared.iter().map(|_| OnceLock::new()));
        let total = AtomicUsize::new(0);
        let jobs = Vec::from_iter(wanted.iter().enumerate().take(self.documents.len()));
        let results = parallel::map(&jobs, ENTRIES_PER_THREAD, |&(entry, declaration)| {
            let document = self.document(entry)?;
            if let Some(&first) = document.definitions.first()
                && total.load(Ordering::Relaxed) > MOST_BYTES_IN_ALL
            {
                let what =
                    format!("The declarations take more than {} MiB together.", MOST_BYTES_IN_ALL >> 20);
                let fault = Fault::new(Code::Limit, what, "Type fewer files in one run.");
                return Err(self.diagnose(&[Finding::new(first, fault)]));
            }
            let index = declaration.shared.0;
            let file = || files[index].get_or_init(|| SchemaFile::new(self.schema, &shared[index])).as_ref();
            let text = write::declaration(self.schema, &document, self.adds_typename, declaration, file)
                .map_err(|finding| self.diagnose(&[*finding]))?;
            total.fetch_add(text.len(), Ordering::Relaxed);
            Ok(Some(if self.is_written(&declaration.path, &text) { String::new() } else { text }))
        });
        generated.shared = files.into_iter().map(|file| Some(file.into_inner()?.ok()?.text)).collect();
        results
    }

    /// Most runs change few declarations. Handing all to JavaScript to compare would take a fifth of such a run.
    fn is_written(&self, path: &str, text: &str) -> bool {
        let bytes = self.project.fs.as_ref().and_then(|fs| fs.read(path, text.len() as u32).ok());
        bytes.is_some_and(|bytes| bytes == text.as_bytes())
    }

    /// Also gives the errors that are no one document's.
    pub fn module(
        &self,
        options: &'a ModuleOptions,
        generated: &mut Generated,
    ) -> (Vec<Typed>, Vec<Diagnostic>) {
        let mut writer = ModuleWriter::new(self.project, self.schema, self.documents, options);
        let results = Vec::from_iter(self.documents.iter().enumerate().map(|(entry, linked)| {
            // A file of the schema among the documents has been passed over.
            if linked.entry.is_none() && linked.errors.is_empty() {
                return Ok(None);
            }
            let added = writer.add(linked, &self.document(entry)?, self.adds_typename);
            added.map(|()| None).map_err(|finding| self.diagnose(&[*finding]))
        }));
        match writer.finish() {
            Ok(module) => {
                generated.module = results.iter().all(Result::is_ok).then_some(module);
                (results, Vec::new())
            }
            Err(findings) => (results, self.diagnose(&findings)),
        }
    }

    /// The faults of validation that leave the types whole, each with its entry.
    pub fn warnings(&self, results: &[Typed]) -> Vec<(usize, Diagnostic)> {
        let errors = results.iter().filter_map(|result| result.as_ref().err()).flatten();
        let rivals = FxHashSet::from_iter(errors.filter_map(rivals_in));
        let typable = self.validation.findings.iter().filter(|(_, finding)| !finding.is_untypable);
        let mut warnings = Vec::from_iter(typable.map(|(entry, it)| (*entry, self.places.diagnose(it))));
        // One key for two fields is an error already.
        let merging = Some(Rule::OverlappingFieldsCanBeMerged.name());
        warnings
            .retain(|(_, it)| it.rule != merging || rivals_in(it).is_none_or(|two| !rivals.contains(&two)));
        warnings
    }
}

/// The last two places of a fault, in order. For a conflict, they are the fields that differ.
fn rivals_in(diagnostic: &Diagnostic) -> Option<[(String, u32, u32); 2]> {
    let Diagnostic { file, line, column, related, .. } = diagnostic;
    let related = related.iter().rev().map(|it| (it.file.clone(), it.line, it.column));
    let mut places = related.chain([(file.clone(), *line, *column)]);
    let mut pair = [places.next()?, places.next()?];
    pair.sort();
    Some(pair)
}
