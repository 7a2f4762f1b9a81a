//! A load that puts each import to a resolver, once for each importing file and path.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Answer, Loader};
use crate::load::project::Project;

type Question = (String, String);

pub struct Dialogue {
    loader: Loader,
    /// Only a batch can come to a question again, when it loads its entries apart.
    record: Option<Record>,
}

#[derive(Default)]
struct Record {
    answers: FxHashMap<Question, Answer>,
    open: Vec<Question>,
}

fn owned((from, to): (&str, &str)) -> Question {
    (from.to_owned(), to.to_owned())
}

impl Dialogue {
    pub fn new(mut loader: Loader) -> Self {
        let mut record = (loader.entries.len() > 1).then(Record::default);
        if let Some(record) = &mut record {
            record.advance(&mut loader);
        }
        Self { loader, record }
    }

    /// `from, to, from, to, …`: the importing file and the path as written. Empty when all is loaded.
    pub fn questions(&self) -> Vec<&str> {
        match &self.record {
            None => self.loader.questions().flat_map(|(from, to)| [from, to]).collect(),
            Some(record) => record.open.iter().flat_map(|(from, to)| [from.as_str(), to]).collect(),
        }
    }

    /// Takes one answer for each question, in order.
    pub fn answer(&mut self, answers: Vec<Answer>) {
        let Some(record) = &mut self.record else { return self.loader.follow(answers) };
        record.answers.extend(record.open.drain(..).zip(answers));
        record.advance(&mut self.loader);
    }

    pub fn finish(self) -> Project {
        self.loader.finish()
    }
}

impl Record {
    /// Follows levels until one holds a question that has no answer yet.
    fn advance(&mut self, loader: &mut Loader) {
        while loader.questions().len() > 0 {
            let level: Vec<Question> = loader.questions().map(owned).collect();
            let mut seen = FxHashSet::default();
            let open = level
                .iter()
                .filter(|question| !self.answers.contains_key(*question) && seen.insert(*question));
            self.open = open.cloned().collect();
            if !self.open.is_empty() {
                return;
            }
            loader.follow(level.iter().map(|question| self.answers[question].clone()).collect());
        }
    }
}
