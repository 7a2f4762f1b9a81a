//! One walk over a definition. It applies the rules that need nothing else, and notes what the others will ask.

use super::Terms;
use super::context::{Context, Usage};
use super::finding::Finding;
use super::rules::{
    arguments, deprecated, directives, fields, fragments, incremental, operations, variables,
};
use super::wrapped::Wrapped;
use crate::schema::model::{Schema, TypeId};
use crate::syntax::selections::{TYPENAME, key_and_name, selections};
use crate::syntax::{Kind, Node};

/// A field that is sent.
pub struct Selected<'a> {
    pub key: &'a str,
    pub node: Node<'a>,
    pub parent: Option<TypeId>,
    pub returns: Option<Wrapped<'a>>,
    /// The place of its own selections in `Summary::sets`.
    pub set: Option<usize>,
}

/// A selection set together with its inline fragments.
#[derive(Default)]
pub struct Set<'a> {
    pub fields: Vec<Selected<'a>>,
    /// Places in `Summary::spreads`.
    pub spreads: Vec<usize>,
}

pub struct Spread<'a> {
    pub node: Node<'a>,
    pub parent: Option<TypeId>,
    pub is_local: bool,
}

pub struct Summary<'a> {
    pub node: Node<'a>,
    /// The type that it selects from.
    pub subject: Option<TypeId>,
    pub findings: Vec<Finding<'a>>,
    /// Those that are sent, but for the arguments of spreads.
    pub usages: Vec<Usage<'a>>,
    /// The variables in the client's own directives.
    pub client_variables: Vec<&'a str>,
    /// In source order.
    pub spreads: Vec<Spread<'a>>,
    /// In source order, so the definition's own is the first.
    pub sets: Vec<Set<'a>>,
    /// Each `@defer` and `@stream` with a label.
    pub labelled: Vec<Node<'a>>,
    pub has_client_parts: bool,
    /// Whether it is a fragment of which the client leaves nothing to send.
    pub is_hollow: bool,
}

impl<'a> Summary<'a> {
    pub fn new(schema: &'a Schema<'a>, terms: &'a Terms<'a>, node: Node<'a>) -> Self {
        let mut cx = Context::new(schema, terms);
        let subject = match node.first(Kind::NamedType) {
            Some(condition) => fragments::type_condition(&mut cx, condition),
            None => operations::root_type_exists(&mut cx, node),
        };
        let (findings, usages, client_variables, spreads, labelled) = Default::default();
        let summary = Self {
            node,
            subject,
            findings,
            usages,
            client_variables,
            spreads,
            sets: vec![Set::default()],
            labelled,
            has_client_parts: false,
            is_hollow: false,
        };
        let mut walker = Walker { cx, summary };
        walker.definition(node, subject);
        let Walker { cx, summary } = walker;
        let is_typename = |it: Node<'_>| it.kind() == Kind::Field && key_and_name(it).1 == TYPENAME;
        let is_hollow = summary.has_client_parts
            && node.kind() == Kind::Fragment
            && selections(node).all(|it| terms.is_local(it) || is_typename(it));
        Self { findings: cx.findings, usages: cx.usages, is_hollow, ..summary }
    }
}

struct Walker<'a> {
    cx: Context<'a>,
    summary: Summary<'a>,
}

impl<'a> Walker<'a> {
    fn definition(&mut self, definition: Node<'a>, subject: Option<TypeId>) {
        let is_fragment = definition.kind() == Kind::Fragment;
        if !is_fragment {
            variables::unique_names(&mut self.cx, definition);
        }
        for variable in definition.all(Kind::VariableDefinition) {
            variables::definition(&mut self.cx, variable);
            let is_apart = is_fragment && self.cx.is_graphql17();
            self.directives(
                variable,
                if is_apart { "FRAGMENT_VARIABLE_DEFINITION" } else { "VARIABLE_DEFINITION" },
            );
        }
        let operation = ["QUERY", "MUTATION", "SUBSCRIPTION"][usize::from(definition.flag())];
        self.directives(definition, if is_fragment { "FRAGMENT_DEFINITION" } else { operation });
        self.selections(definition, subject, 0);
    }

    /// Spreads are not followed, so recursion is bounded by the nesting limit.
    fn selections(&mut self, owner: Node<'a>, parent: Option<TypeId>, set: usize) {
        let was_local = self.cx.is_local;
        for selection in selections(owner) {
            self.cx.is_local = was_local || self.cx.terms.is_local(selection);
            self.summary.has_client_parts |= self.cx.is_local;
            let inner = match selection.kind() {
                Kind::Field => self.field(selection, parent, set),
                Kind::InlineFragment => Some((self.inline_fragment(selection, parent), set)),
                _ => self.spread(selection, parent, set),
            };
            if let Some((parent, set)) = inner {
                self.selections(selection, parent, set);
            }
        }
        self.cx.is_local = was_local;
    }

    /// The type and the set of the field's own selections, if it has any.
    #[inline(never)]
    fn field(
        &mut self,
        node: Node<'a>,
        parent: Option<TypeId>,
        set: usize,
    ) -> Option<(Option<TypeId>, usize)> {
        let (cx, (key, name)) = (&mut self.cx, key_and_name(node));
        let definition = parent.and_then(|parent| fields::exists(cx, node, parent, name));
        let inner = definition.and_then(|definition| fields::leaf_or_selections(cx, node, definition));
        arguments::check(cx, node, definition);
        if let Some((parent, definition)) = parent.zip(definition) {
            deprecated::field(cx, node, parent, definition);
            incremental::streams_a_list(cx, node, definition);
        }
        self.directives(node, "FIELD");

        let sets = &mut self.summary.sets;
        let own = node.first(Kind::SelectionSet).map(|_| sets.len());
        sets.extend(own.map(|_| Set::default()));
        // graphql-js does not compare the types of the fields that no schema declares.
        let returns = definition.filter(|_| !name.starts_with("__")).and_then(Wrapped::of);
        if !self.cx.is_local {
            sets[set].fields.push(Selected { key, node, parent, returns, set: own });
        }
        own.map(|own| (inner, own))
    }

    #[inline(never)]
    fn inline_fragment(&mut self, node: Node<'a>, parent: Option<TypeId>) -> Option<TypeId> {
        let inner = match node.first(Kind::NamedType) {
            Some(condition) => fragments::type_condition(&mut self.cx, condition),
            None => parent,
        };
        fragments::is_possible(&mut self.cx, node, parent, inner);
        self.directives(node, "INLINE_FRAGMENT");
        inner
    }

    #[inline(never)]
    fn spread(
        &mut self,
        node: Node<'a>,
        parent: Option<TypeId>,
        set: usize,
    ) -> Option<(Option<TypeId>, usize)> {
        self.directives(node, "FRAGMENT_SPREAD");
        let (Summary { sets, spreads, .. }, is_local) = (&mut self.summary, self.cx.is_local);
        sets[set].spreads.extend((!is_local).then_some(spreads.len()));
        spreads.push(Spread { node, parent, is_local });
        None
    }

    fn directives(&mut self, owner: Node<'a>, location: &str) {
        if self.cx.is_local || owner.first(Kind::Directive).is_none() {
            return;
        }
        let (terms, summary) = (self.cx.terms, &mut self.summary);
        for directive in owner.all(Kind::Directive) {
            if terms.is_clients(directive) {
                summary.has_client_parts = true;
                summary.client_variables.extend(directive.descendants(Kind::Variable).map(Node::name));
                continue;
            }
            let definition = directives::is_defined(&mut self.cx, directive);
            directives::is_in_valid_location(&mut self.cx, directive, definition, location);
            arguments::check(&mut self.cx, directive, definition);
            summary
                .labelled
                .extend(incremental::has_static_label(&mut self.cx, directive).then_some(directive));
        }
        directives::are_unique(&mut self.cx, owner.all(Kind::Directive).filter(|it| !terms.is_clients(*it)));
    }
}
