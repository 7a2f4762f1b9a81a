//! The results of one call, in the form that crosses into JavaScript. `lib/core/outcome.ts` reads it.
//!
//! `words` holds, in this order:
//! - the number of files, the number of entries, and where the entries start;
//! - for each file, 0, or 1 more than the handle of the caller's document that it is;
//! - each definition once: its file, 0 or 1 more than its index in the caller's document, the start and end of
//!   its text in `printed`, and its flat tree, unless the caller made it or wants none;
//! - for each entry: its file, the count of its own operations and fragments, the count and places of its
//!   definitions, and the count and numbers of its dependencies.
//!
//! Every offset into a string is in UTF-16 units.

mod text;
mod words;

use std::sync::Arc;

use serde::Serialize;

use crate::diagnostic::{Code, Diagnostic, Fault};
use crate::graph::{File, Project};
use crate::link::{Failure, Linked, Output};
use text::{can_print_later, print};
use words::Writer;
pub use words::{Cooked, word_count, write_tree};

pub struct Transfer {
    pub words: Vec<u32>,
    pub cooked: String,
    /// Each definition's text, with a blank line between them. For a single entry, that is its text.
    pub printed: String,
    /// JSON for the entries that have something to report, or "" if none has.
    pub reports: String,
    /// Each file, and whether JavaScript needs its source.
    pub files: Vec<(Arc<File>, bool)>,
}

#[derive(Serialize)]
struct Report<'a> {
    entry: usize,
    errors: &'a [Failure],
    warnings: &'a [Diagnostic],
    missing: &'a [String],
    #[serde(skip_serializing_if = "Option::is_none")]
    unprintable: Option<Diagnostic>,
    #[serde(skip_serializing_if = "Option::is_none")]
    declarations: &'a Option<String>,
}

impl Transfer {
    pub fn new(project: &Project, linked: &[Linked]) -> Self {
        let (definitions, lists) = distinct_definitions(project, linked);
        let (printed, spans) = if project.settings.no_text || can_print_later(project, &definitions) {
            (String::new(), vec![Some((0, 0)); definitions.len()])
        } else {
            print(project, &definitions)
        };
        let mut writer = Writer::new(project, &definitions, linked.len());
        let places: Vec<u32> = definitions
            .iter()
            .zip(&spans)
            .map(|(output, span)| writer.definition(output, span.unwrap_or_default()))
            .collect();

        writer.words[2] = writer.words.len() as u32;
        let mut reports = Vec::new();
        let mut lists = lists.as_slice();
        for (entry, linked) in linked.iter().enumerate() {
            let list = lists.split_off(..linked.outputs.len()).unwrap_or_default();
            writer.entry(linked, list.iter().map(|definition| places[*definition]));
            let unprintable = linked
                .entry
                .filter(|_| list.iter().any(|definition| spans[*definition].is_none()))
                .map(|id| {
                    let fault = Fault::new(
                        Code::Limit,
                        "The expanded text is too long for a string.",
                        "Use the document instead.",
                    );
                    Diagnostic::without_text(&fault, project.files[id].file.name())
                });
            let Linked { errors, warnings, missing, declarations, .. } = linked;
            if !errors.is_empty()
                || !warnings.is_empty()
                || !missing.is_empty()
                || unprintable.is_some()
                || declarations.is_some()
            {
                reports.push(Report { entry, errors, warnings, missing, unprintable, declarations });
            }
        }
        let reports = if reports.is_empty() {
            String::new()
        } else {
            serde_json::to_string(&reports).expect("reports are plain data")
        };
        let files =
            project.files.iter().map(|loaded| Arc::clone(&loaded.file)).zip(writer.needs_source).collect();
        Self { words: writer.words, cooked: writer.cooked.text, printed, reports, files }
    }
}

/// Every definition once, and the entries' lists of indices into that, end to end.
fn distinct_definitions<'a>(project: &Project, linked: &'a [Linked]) -> (Vec<&'a Output>, Vec<usize>) {
    let outputs = linked.iter().flat_map(|linked| &linked.outputs);
    if let [only] = linked {
        return (outputs.collect(), (0..only.outputs.len()).collect());
    }
    let mut count = 0;
    let sizes = project.files.iter().map(|loaded| loaded.file.definitions.len());
    let firsts: Vec<usize> = sizes
        .map(|size| {
            count += size;
            count - size
        })
        .collect();
    let mut known = vec![usize::MAX; count];
    let mut definitions = Vec::with_capacity(count);
    let lists = outputs.map(|output| {
        if let Output::Whole { file: id, index } = output {
            let place = &mut known[firsts[id.index()] + *index as usize];
            if *place != usize::MAX {
                return *place;
            }
            *place = definitions.len();
        }
        definitions.push(output);
        definitions.len() - 1
    });
    let lists = lists.collect();
    (definitions, lists)
}
