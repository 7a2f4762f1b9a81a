//! What Apollo Client keeps from the server: selections with `@client`, and its own directives.

use super::Terms;
use crate::syntax::Node;
use crate::syntax::selections::directive;

const DIRECTIVES: [&str; 4] = ["client", "connection", "nonreactive", "unmask"];

impl Terms<'_> {
    pub(super) fn is_local(&self, selection: Node<'_>) -> bool {
        !self.is_verbatim && directive(selection, "client").is_some()
    }

    pub(super) fn is_clients(&self, directive: Node<'_>) -> bool {
        !self.is_verbatim && DIRECTIVES.contains(&directive.name())
    }
}
