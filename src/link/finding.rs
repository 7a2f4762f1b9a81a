//! What a phase of the linker found wrong. A finding is cheap: lines, columns, import chains and near names
//! are worked out only for those that `report` shows.

use super::graph::{DefId, ReachedId, Site, Space};
use crate::diagnostic::{Fault, THE_OTHER};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

#[derive(Debug, Clone)]
pub struct Finding {
    pub severity: Severity,
    pub site: Site,
    pub fault: Fault,
    /// Further places that the fault involves, such as the rival of a definition, and what is said of each.
    pub related: Vec<(Site, String)>,
    /// A name that was not found, and where a "did you mean" may come from.
    pub misspelt: Option<(String, Among)>,
}

/// The names that a misspelt one is compared with.
#[derive(Debug, Clone, Copy)]
pub enum Among {
    Fragments,
    /// The built-in scalars count too.
    Types,
    /// The members of every type that is called what this one is.
    MembersOf(DefId),
    /// Every name in these spaces. The file's own names win a tie.
    Importable(ReachedId, &'static [Space]),
}

impl Finding {
    pub fn new(severity: Severity, site: Site, fault: Fault) -> Self {
        Self { severity, site, fault, related: Vec::new(), misspelt: None }
    }

    pub fn error(site: Site, fault: Fault) -> Self {
        Self::new(Severity::Error, site, fault)
    }

    pub fn warning(site: Site, fault: Fault) -> Self {
        Self::new(Severity::Warning, site, fault)
    }

    pub fn with_other(self, other: Site) -> Self {
        self.with_related(other, THE_OTHER)
    }

    pub fn with_related(mut self, site: Site, summary: impl Into<String>) -> Self {
        self.related.push((site, summary.into()));
        self
    }

    /// Starts the cure with `Did you mean "…"?`, if one of these names is near `name`.
    pub fn with_suggestion(self, name: &str, among: Among) -> Self {
        Self { misspelt: Some((name.to_owned(), among)), ..self }
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}
