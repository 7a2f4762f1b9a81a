//! The questions that inference asks itself: what shape do these selections, merged, give to this type?

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::guards::CERTAIN;
use crate::schema::model::TypeId;
use crate::syntax::Node;
use crate::syntax::selections::Identity;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct QuestionId(usize);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Role {
    /// The selections of a field, or of a fragment that is typed by itself.
    Field,
    /// The top of an operation or a part of another object, where no client adds `__typename`.
    Bare,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Question {
    pub on: TypeId,
    pub role: Role,
    /// The number and the case of each owner of selections, sorted.
    owners: SmallVec<[(usize, u32); 1]>,
    /// How many cases there are, if none is `CERTAIN`.
    alternatives: Option<usize>,
}

impl Question {
    /// Whether one of `cases` is sure to be there.
    pub fn is_covered_by(&self, mut cases: impl Iterator<Item = u32>) -> bool {
        match self.alternatives {
            None => cases.any(|case| case == CERTAIN),
            Some(count) => FxHashSet::from_iter(cases).len() == count,
        }
    }
}

#[derive(Default)]
pub struct Questions<'a> {
    list: Vec<Question>,
    ids: FxHashMap<Question, QuestionId>,
    /// Definitions and fields, each with the type on which its selections are written.
    owners: Vec<(Node<'a>, TypeId)>,
    numbers: FxHashMap<Identity, usize>,
    /// How many questions have more than one owner.
    pub merges: usize,
}

impl<'a> Questions<'a> {
    pub fn add(
        &mut self,
        on: TypeId,
        role: Role,
        owners: impl Iterator<Item = (Node<'a>, TypeId, u32)>,
    ) -> QuestionId {
        let mut owners = SmallVec::from_iter(owners.map(|(owner, parent, case)| {
            let number = self.numbers.entry(Identity::of(owner)).or_insert_with(|| {
                self.owners.push((owner, parent));
                self.owners.len() - 1
            });
            (*number, case)
        }));
        owners.sort_unstable();
        // Cases are numbered anew in this order, so that the same question is the same question.
        let mut cases = FxHashMap::default();
        for (_, case) in owners.iter_mut().filter(|(_, case)| *case != CERTAIN) {
            let next = cases.len() as u32 + 1;
            *case = *cases.entry(*case).or_insert(next);
        }
        let alternatives = owners.iter().all(|(_, case)| *case != CERTAIN).then_some(cases.len());
        *self.ids.entry(Question { on, role, owners, alternatives }).or_insert_with_key(|question| {
            self.merges += usize::from(question.owners.len() > 1);
            self.list.push(question.clone());
            QuestionId(self.list.len() - 1)
        })
    }

    pub fn owners(&self, question: &Question) -> impl Iterator<Item = (Node<'a>, TypeId, u32)> {
        question.owners.iter().map(|&(number, case)| (self.owners[number].0, self.owners[number].1, case))
    }
}

impl std::ops::Index<QuestionId> for Questions<'_> {
    type Output = Question;

    fn index(&self, id: QuestionId) -> &Question {
        &self.list[id.0]
    }
}
