//! A load that puts imports to the user's resolver, to a host's, or to both: once for each importing file and path.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Answer, Loader};
use crate::load::project::Project;
use crate::load::resolve::Party;

type Question = (Party, String, String);

pub struct Dialogue {
    loader: Loader,
    /// Whether the open imports of the level are past the user's resolver.
    is_hosts_turn: bool,
    /// Only a batch can come to a question again, when it loads its entries apart.
    record: Option<Record>,
}

#[derive(Default)]
struct Record {
    answers: FxHashMap<Question, Answer>,
    open: Vec<Question>,
}

impl Dialogue {
    pub fn new(loader: Loader) -> Self {
        let record = (loader.entries.len() > 1).then(Record::default);
        let mut dialogue = Self { loader, is_hosts_turn: false, record };
        dialogue.advance();
        dialogue
    }

    /// `party, from, to, …`: who is asked, the importing file and the path as written. Empty when all is loaded.
    pub fn questions(&self) -> Vec<&str> {
        let flat = |(party, from, to)| [Party::name(party), from, to];
        match &self.record {
            None => self.loader.questions().flat_map(flat).collect(),
            Some(record) => {
                record.open.iter().map(|(party, from, to)| (*party, &**from, &**to)).flat_map(flat).collect()
            }
        }
    }

    /// Takes one answer for each question, in order.
    pub fn answer(&mut self, answers: Vec<Answer>) {
        match &mut self.record {
            Some(record) => record.answers.extend(record.open.drain(..).zip(answers)),
            None => self.take(answers),
        }
        self.advance();
    }

    pub fn finish(self) -> Project {
        self.loader.finish()
    }

    /// Ends a turn. A level has one for the user's resolver and then one for the host.
    fn take(&mut self, answers: Vec<Answer>) {
        self.loader.take(answers);
        self.is_hosts_turn = !self.is_hosts_turn && self.loader.settings().host.is_some();
        if self.is_hosts_turn { self.loader.follow_up_to_host() } else { self.loader.follow() }
    }

    /// Goes on until a turn holds a question that has no answer yet.
    fn advance(&mut self) {
        while self.is_hosts_turn || !self.loader.level.is_empty() {
            let is_asked = self.is_hosts_turn
                || self.loader.settings().host.as_ref().is_none_or(|host| host.follows_resolver);
            let known = match &mut self.record {
                _ if !is_asked || self.loader.level.is_empty() => Some(Vec::new()),
                Some(record) => record.answers_to(&self.loader),
                None => None,
            };
            let Some(answers) = known else { return };
            self.take(answers);
        }
    }
}

impl Record {
    /// The answers to the loader's questions, if all are known. The others become the open ones.
    fn answers_to(&mut self, loader: &Loader) -> Option<Vec<Answer>> {
        let owned = |(party, from, to): (Party, &str, &str)| (party, from.to_owned(), to.to_owned());
        let level = Vec::from_iter(loader.questions().map(owned));
        let mut seen = FxHashSet::default();
        let open = level.iter().filter(|it| !self.answers.contains_key(*it) && seen.insert(*it));
        self.open = open.cloned().collect();
        self.open.is_empty().then(|| level.iter().map(|question| self.answers[question].clone()).collect())
    }
}
