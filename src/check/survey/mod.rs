//! What each entry's imports are used for, added up over the project.

mod carriers;
mod failed;
mod study;
mod tally;
mod unused;
mod usage;

use std::sync::{Mutex, PoisonError};

use crate::expand::{ENTRIES_PER_THREAD, entry_file};
use crate::link::Linked;
use crate::link::finding::Finding;
use crate::link::graph::{Graph, Obstacle};
use crate::load::Project;
use crate::parallel;
pub use study::Study;
use study::Survey;
pub use tally::{Borrowed, Home, Part, Tally};

/// Tells the parts of imports that are about to be removed. A name that leaves needs nothing of other files.
pub type Leaving<'a> = &'a (dyn Fn(Part) -> bool + Sync);

/// One entry, while its graph is at hand.
pub struct Surveyed<'g, 'p> {
    pub graph: &'g Graph<'p>,
    pub obstacles: Vec<Obstacle>,
    pub study: Option<Study<'g, 'p>>,
    /// A warning for each part of the entry's own imports that it does not need itself.
    pub suspects: Vec<Finding>,
}

/// Also gives what `then` makes of each entry. The error is the result for an entry that could not be read.
pub fn survey_all<'p, T: Send>(
    project: &'p Project,
    leaving: Leaving<'_>,
    then: impl Fn(Surveyed<'_, 'p>) -> T + Sync,
) -> (Vec<Result<T, Box<Linked>>>, Tally<'p>) {
    let tally = Mutex::new(Tally::default());
    let entries = Vec::from_iter(0..project.entries.len());
    let results = parallel::map(&entries, ENTRIES_PER_THREAD, |&entry| {
        let (graph, obstacles) = Graph::new(project, entry_file(project, entry)?);
        let study = Study::new(&graph, &obstacles);
        let survey = study.as_ref().map_or_else(|| Survey::of_broken(&graph), |study| study.survey(leaving));
        tally.lock().unwrap_or_else(PoisonError::into_inner).add(entry, &graph, &survey);
        Ok(then(Surveyed { graph: &graph, obstacles, study, suspects: survey.suspects }))
    });
    (results, tally.into_inner().unwrap_or_else(PoisonError::into_inner).finish())
}
