//! Printing every definition of a call once, into one string.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::apollo::with_typenames_into;
use super::minify::minify_into;
use crate::link::Output;
use crate::load::Project;
use crate::parallel;
use crate::settings::TextForm;
use crate::syntax::{Node, print_into, utf16_len};

/// Just under the longest string that V8 can hold.
const MAX_PRINTED: usize = 500 << 20;
const DEFINITIONS_PER_CHUNK: usize = 64;
const CHUNKS_PER_THREAD: usize = 4;
const SEPARATOR: &str = "\n\n";

#[derive(Default)]
pub struct Printed {
    pub text: String,
    /// Where each definition stands, in UTF-16 units; `None` for one that did not fit.
    pub spans: Vec<Option<Range<u32>>>,
    units: u32,
}

pub fn print(project: &Project, definitions: &[&Output]) -> Printed {
    if project.settings.no_text {
        return Printed { spans: vec![Some(0..0); definitions.len()], ..Printed::default() };
    }
    let total = AtomicUsize::new(0);
    let chunks: Vec<&[&Output]> = definitions.chunks(DEFINITIONS_PER_CHUNK).collect();
    let parts = parallel::map(&chunks, CHUNKS_PER_THREAD, |chunk| {
        let records: usize = chunk.iter().map(|output| output.node(project).records().len()).sum();
        let (text, spans) = (String::with_capacity(records * 12), Vec::with_capacity(chunk.len()));
        let mut part = Printed { text, spans, units: 0 };
        chunk.iter().for_each(|output| part.add(project, output.node(project), &total));
        part
    });
    let mut printed = parts.into_iter().reduce(Printed::followed_by).unwrap_or_default();
    printed.text.truncate(printed.text.len().saturating_sub(SEPARATOR.len()));
    printed
}

impl Printed {
    /// `total` counts the bytes that all threads have printed.
    fn add(&mut self, project: &Project, node: Node<'_>, total: &AtomicUsize) {
        let start = self.text.len();
        let room = MAX_PRINTED.saturating_sub(total.load(Ordering::Relaxed));
        if !print_into(&mut self.text, node, start + room, project.settings.dialect) {
            return self.spans.push(None);
        }
        match project.settings.text {
            TextForm::Printed => {}
            TextForm::Minified => self.rewrite(start, minify_into),
            TextForm::Apollo => self.rewrite(start, |out, printed| with_typenames_into(out, node, printed)),
        }
        let end = self.units + utf16_len(&self.text[start..]) as u32;
        self.spans.push(Some(self.units..end));
        self.text.push_str(SEPARATOR);
        self.units = end + SEPARATOR.len() as u32;
        total.fetch_add(self.text.len() - start, Ordering::Relaxed);
    }

    fn rewrite(&mut self, start: usize, write: impl FnOnce(&mut String, &str)) {
        let printed = self.text[start..].to_owned();
        self.text.truncate(start);
        write(&mut self.text, &printed);
    }

    fn followed_by(mut self, more: Self) -> Self {
        let shift = |span: Range<u32>| self.units + span.start..self.units + span.end;
        self.spans.extend(more.spans.into_iter().map(|span| span.map(shift)));
        Self { text: self.text + &more.text, spans: self.spans, units: self.units + more.units }
    }
}
