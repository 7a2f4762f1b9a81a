//! What in a document has no type under the schema. Other rules of validation are left to `check --schema`.

use rustc_hash::FxHashSet;

use super::document::{Document, TYPENAME, key_and_name, selections};
use super::finding::{Finding, did_you_mean};
use crate::diagnostic::{Code, Fault};
use crate::load::Project;
use crate::schema::model::{Reference, Schema, Type, TypeId};
use crate::syntax::{Kind, Node};

/// Each suggestion looks at every name, so a document that is wrong throughout gets only this many.
const SUGGESTIONS: usize = 50;

fn is_input(candidate: &Type<'_>) -> bool {
    !candidate.is_composite()
}

pub struct Validator<'a> {
    project: &'a Project,
    schema: &'a Schema<'a>,
    document: &'a Document<'a>,
    findings: Vec<Finding<'a>>,
    /// The input types whose fields have been looked at.
    inputs: FxHashSet<TypeId>,
}

impl<'a> Validator<'a> {
    pub fn new(project: &'a Project, schema: &'a Schema<'a>, document: &'a Document<'a>) -> Self {
        Self { project, schema, document, findings: Vec::new(), inputs: FxHashSet::default() }
    }

    pub fn validate(mut self) -> Result<(), Vec<Finding<'a>>> {
        self.document.definitions.iter().for_each(|definition| self.definition(*definition));
        if self.findings.is_empty() { Ok(()) } else { Err(self.findings) }
    }

    fn report(&mut self, at: Node<'a>, what: String, cure: impl Into<String>) {
        self.findings.push(Finding { at, other: None, fault: Fault::new(Code::Validation, what, cure) });
    }

    fn suggest<'n>(&self, wanted: &str, names: impl Iterator<Item = &'n str>) -> String {
        if self.findings.len() < SUGGESTIONS { did_you_mean(wanted, names) } else { String::new() }
    }

    /// `expected` says in words which types `fits`.
    fn named_type(&mut self, named: Node<'a>, fits: fn(&Type<'_>) -> bool, expected: &str) -> Option<TypeId> {
        let (schema, name) = (self.schema, named.name());
        match schema.id(name) {
            Some(id) if fits(&schema[id]) => return Some(id),
            Some(_) => self.report(
                named,
                format!("The type \"{name}\" cannot stand here."),
                format!("Use {expected}."),
            ),
            None => {
                let suggestion =
                    self.suggest(name, schema.types().filter(|each| fits(each)).map(|each| each.name));
                let cure = format!("{suggestion}Correct the name, or add the type to the schema.");
                self.report(named, format!("The schema has no type \"{name}\"."), cure);
            }
        }
        None
    }

    fn type_condition(&mut self, named: Node<'a>) -> Option<TypeId> {
        self.named_type(named, |each| each.is_composite(), "an object type, an interface or a union")
    }

    fn definition(&mut self, definition: Node<'a>) {
        definition.all(Kind::VariableDefinition).for_each(|variable| self.variable(variable));
        let subject = match definition.first(Kind::NamedType) {
            Some(named) => self.type_condition(named),
            None => self.schema.subject_of(definition).or_else(|| {
                let what = format!("The schema has no {} type.", definition.operation());
                let cure = "If it comes from an import, name it there, or set the schema mode to merge.";
                self.report(definition, what, cure);
                None
            }),
        };
        if let Some(subject) = subject {
            self.selections(definition, subject);
        }
    }

    fn variable(&mut self, variable: Node<'a>) {
        let mut stack = Vec::from_iter(Reference::of(variable).map(|reference| reference.named));
        while let Some(named) = stack.pop() {
            if let Some(id) = self.named_type(named, is_input, "a scalar, an enum or an input type")
                && self.inputs.insert(id)
            {
                stack.extend(self.schema[id].fields.iter().map(|field| field.reference.named));
            }
        }
    }

    /// Spreads are not followed, so recursion is bounded by the nesting limit.
    fn selections(&mut self, owner: Node<'a>, parent: TypeId) {
        for selection in selections(owner) {
            let inner = match (selection.kind(), selection.first(Kind::NamedType)) {
                (Kind::Field, _) => self.field(selection, parent),
                (Kind::InlineFragment, Some(named)) => self.type_condition(named),
                (Kind::InlineFragment, None) => Some(parent),
                _ => {
                    self.spread(selection);
                    None
                }
            };
            if let Some(inner) = inner {
                self.selections(selection, inner);
            }
        }
    }

    #[inline(never)]
    fn spread(&mut self, spread: Node<'a>) {
        let name = spread.name();
        if self.document.fragment(name).is_some() {
            return;
        }
        let loaded = || {
            let definitions = self.project.files.iter().flat_map(|loaded| loaded.file.tree.root().children());
            definitions.filter(|node| node.kind() == Kind::Fragment).map(Node::name)
        };
        let cure = if loaded().any(|known| known == name) {
            "Import the file that defines it. \"gql-import check --fix\" adds such lines.".to_owned()
        } else {
            format!("{}Correct the name, or import the file that defines it.", self.suggest(name, loaded()))
        };
        let what = format!("The fragment \"{name}\" is neither defined here nor imported.");
        self.findings.push(Finding {
            at: spread,
            other: None,
            fault: Fault::new(Code::Undefined, what, cure),
        });
    }

    /// The type that the field's own selections are from, if it has any.
    #[inline(never)]
    fn field(&mut self, field: Node<'a>, parent: TypeId) -> Option<TypeId> {
        let (schema, (_, name)) = (self.schema, key_and_name(field));
        let id = match schema.field(parent, name) {
            None if name == TYPENAME => schema.id("String"),
            None => return self.unknown_field(field, parent),
            Some(found) => self.named_type(
                found.reference.named,
                |each| each.kind != Kind::InputObject,
                "an output type",
            ),
        }?;
        let subject = || format!("The field \"{name}\" has the type \"{}\"", schema[id].name);
        match (schema[id].is_composite(), field.first(Kind::SelectionSet)) {
            (true, Some(_)) => return Some(id),
            (false, None) => {}
            (true, None) => {
                self.report(
                    field,
                    format!("{}, and selects none of its fields.", subject()),
                    "Add { … } after it.",
                );
            }
            (false, Some(set)) => {
                self.report(set, format!("{}, which has no fields.", subject()), "Remove the selection.");
            }
        }
        None
    }

    fn unknown_field(&mut self, field: Node<'a>, parent: TypeId) -> Option<TypeId> {
        let (schema, (_, name)) = (self.schema, key_and_name(field));
        let cure = match schema[parent].possible.iter().find(|object| schema.field(**object, name).is_some())
        {
            Some(object) => format!("Did you mean \"... on {} {{ {name} }}\"?", schema[*object].name),
            None => {
                let names = schema[parent].fields.iter().map(|known| known.node.name()).chain([TYPENAME]);
                format!("{}Correct the name, or add the field to the schema.", self.suggest(name, names))
            }
        };
        self.report(field, format!("The type \"{}\" has no field \"{name}\".", schema[parent].name), cure);
        None
    }
}
