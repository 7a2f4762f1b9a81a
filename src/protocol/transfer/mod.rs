//! The results of one call, in the form that crosses into JavaScript. `lib/core/outcome.ts` reads it.
//!
//! `words` holds, in this order:
//! - the number of files, the number of entries, where the entries start, and where the strings do;
//! - for each file, 0, or 1 more than the handle of the caller's document that it is;
//! - each definition once: its file, where its tree is, and the start and end of its text in `printed`. The tree
//!   follows (0), is not wanted (1), or is the caller's own (2 more than its index in the caller's document);
//! - for each entry: its file (`u32::MAX` if it could not be read), the count and places of its
//!   definitions, and the count and numbers of its dependencies;
//! - where each string is (see `strings.rs`): the cooked values, the printed text, the notes, each file's path and
//!   text, and the declarations of each entry that has any.
//!
//! Every offset into a string is in UTF-16 units.

mod strings;
mod words;

use serde::Serialize;

use crate::diagnostic::{Code, Diagnostic, Fault};
use crate::emit::reach::{Reach, reaches};
use crate::emit::text;
use crate::fs::Inputs;
use crate::link::{Failure, Linked, Output};
use crate::load::Project;
use crate::typegen::Generated;
use strings::Strings;
use words::Writer;
pub use words::{Cooked, word_count, write_tree};

pub struct Transfer {
    pub words: Vec<u32>,
    texts: Texts,
    strings: Strings,
}

struct Texts {
    cooked: String,
    /// Each definition's text, with a blank line between them. For a single entry, that is its text.
    printed: String,
    /// The JSON of `Notes`, or "" if there are none, as for most expansions.
    notes: String,
    project: Project,
    /// For each file, whether JavaScript needs its text.
    needs_source: Vec<bool>,
    /// As JSON among the notes, these would take a tenth of the whole of `types`.
    declarations: Vec<String>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Notes<'a> {
    inputs: &'a Option<Inputs>,
    uses_host: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    generated: Option<&'a Generated>,
    /// Only of the entries that have something to report.
    reports: Vec<Report<'a>>,
}

#[derive(Serialize)]
struct Report<'a> {
    entry: usize,
    errors: &'a [Failure],
    warnings: &'a [Diagnostic],
    /// For an entry that failed: where its files were looked for in vain.
    missing: &'a [String],
    reaches: Vec<Reach<'a>>,
    /// Set if the text is too long for a string.
    unprintable: Option<Diagnostic>,
    /// The place of its declarations among the strings.
    declarations: Option<usize>,
}

impl<'a> Report<'a> {
    fn new(
        project: &'a Project,
        entry: usize,
        linked: &'a Linked,
        is_printed: bool,
        declarations: Option<usize>,
    ) -> Option<Self> {
        let Linked { errors, warnings, missing, .. } = linked;
        let unprintable = linked.entry.filter(|_| !is_printed).map(|id| {
            let what = "The expanded text is too long for a string.";
            let fault = Fault::new(Code::Limit, what, "Use the document instead.");
            Diagnostic::without_text(&fault, project.files[id].file.name())
        });
        let reaches =
            project.settings.reaches.map(|wanted| reaches(project, linked, wanted)).unwrap_or_default();
        let missing = if errors.is_empty() { &[] } else { &missing[..] };
        let is_empty = errors.is_empty() && warnings.is_empty() && reaches.is_empty() && is_printed;
        (!is_empty || declarations.is_some()).then_some(Self {
            entry,
            errors,
            warnings,
            missing,
            reaches,
            unprintable,
            declarations,
        })
    }
}

impl Transfer {
    pub fn new(project: Project, linked: &[Linked]) -> Self {
        Self::with_types(project, linked, None)
    }

    pub fn with_types(project: Project, linked: &[Linked], generated: Option<&Generated>) -> Self {
        let (definitions, lists) = distinct_definitions(&project, linked);
        let printed = text::print(&project, &definitions);
        let mut writer = Writer::new(&project, &definitions, linked.len());
        let written = definitions.iter().zip(&printed.spans);
        let places = Vec::from_iter(
            written.map(|(output, span)| writer.definition(output, span.clone().unwrap_or_default())),
        );

        writer.words[2] = writer.words.len() as u32;
        let mut notes =
            Notes { inputs: &project.inputs, uses_host: project.uses_host, generated, reports: Vec::new() };
        let (mut lists, mut declarations) = (lists.as_slice(), Vec::new());
        for (entry, linked) in linked.iter().enumerate() {
            let list = lists.split_off(..linked.outputs.len()).unwrap_or_default();
            writer.entry(linked, list.iter().map(|definition| places[*definition]));
            let is_printed = list.iter().all(|definition| printed.spans[*definition].is_some());
            let place =
                linked.declarations.as_ref().map(|_| Texts::after_files(&project) + declarations.len());
            declarations.extend(linked.declarations.clone());
            notes.reports.extend(Report::new(&project, entry, linked, is_printed, place));
        }
        let has_notes =
            notes.inputs.is_some() || notes.uses_host || generated.is_some() || !notes.reports.is_empty();
        let notes = if has_notes {
            serde_json::to_string(&notes).expect("notes are plain data")
        } else {
            String::new()
        };
        let Writer { mut words, cooked, needs_source, .. } = writer;
        let texts =
            Texts { cooked: cooked.text, printed: printed.text, notes, project, needs_source, declarations };
        words[3] = words.len() as u32;
        let strings = Strings::new((0..texts.count()).map(|position| texts.get(position)), &mut words);
        Self { words, texts, strings }
    }

    pub fn printed(&self) -> &str {
        &self.texts.printed
    }

    /// What crosses beside `words`: the joined string, and then those that go alone.
    pub fn strings(&self) -> impl Iterator<Item = &str> {
        let alone = self.strings.alone.iter().map(|position| self.texts.get(*position));
        [self.strings.joined.as_str()].into_iter().chain(alone)
    }
}

impl Texts {
    const FIRST_FILE: usize = 3;

    fn after_files(project: &Project) -> usize {
        Self::FIRST_FILE + 2 * project.files.len()
    }

    fn count(&self) -> usize {
        Self::after_files(&self.project) + self.declarations.len()
    }

    fn get(&self, position: usize) -> &str {
        let Some(among_files) = position.checked_sub(Self::FIRST_FILE) else {
            return [&self.cooked, &self.printed, &self.notes][position];
        };
        if let Some(place) = position.checked_sub(Self::after_files(&self.project)) {
            return &self.declarations[place];
        }
        let (index, is_path) = (among_files / 2, among_files % 2 == 0);
        let file = &self.project.files.raw[index].file;
        match (is_path, self.needs_source[index]) {
            (true, _) => &file.path,
            (false, true) => &file.tree.source,
            (false, false) => "",
        }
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
