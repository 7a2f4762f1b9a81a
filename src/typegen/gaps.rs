//! What a document needs for its types and lacks, though no rule of validation says so.

use rustc_hash::FxHashSet;

use super::document::Document;
use crate::diagnostic::{Code, Fault};
use crate::load::Project;
use crate::schema::model::{Reference, Schema, TypeId};
use crate::syntax::{Kind, Node};
use crate::validate::{Finding, did_you_mean};

/// Each suggestion looks at every name, so a document that is wrong throughout gets only this many.
const SUGGESTIONS: usize = 50;

/// The linker only warns of these, since a fragment may be registered at run time.
pub fn undefined_spreads<'a>(project: &Project, document: &Document<'a>) -> Vec<Finding<'a>> {
    let spreads = document.definitions.iter().flat_map(|definition| definition.descendants(Kind::Spread));
    let loaded = || {
        let definitions = project.files.iter().flat_map(|loaded| loaded.file.tree.root().children());
        definitions.filter(|node| node.kind() == Kind::Fragment).map(Node::name)
    };
    let undefined = spreads.filter(|spread| document.fragment(spread.name()).is_none());
    Vec::from_iter(undefined.enumerate().map(|(count, spread)| {
        let name = spread.name();
        let cure = if loaded().any(|known| known == name) {
            "Import the file that defines it. \"gql-import check --fix\" adds such lines.".to_owned()
        } else {
            let near = if count < SUGGESTIONS { did_you_mean(name, loaded()) } else { String::new() };
            near + "Correct the name, or import the file that defines it."
        };
        let what = format!("The fragment \"{name}\" is neither defined here nor imported.");
        Finding::new(spread, Fault::new(Code::Undefined, what, cure))
    }))
}

fn input_type(schema: &Schema<'_>, named: Node<'_>) -> Option<TypeId> {
    schema.id(named.name()).filter(|id| !schema[*id].is_composite())
}

/// Whether any document can have `broken_inputs`.
pub fn has_broken_inputs(schema: &Schema<'_>) -> bool {
    let inputs = schema.types().filter(|it| it.kind == Kind::InputObject);
    inputs.flat_map(|it| &it.fields).any(|field| input_type(schema, field.reference.named).is_none())
}

/// The fields of the variables' input types, at any depth, whose own type is missing or no input type.
pub fn broken_inputs<'a>(schema: &Schema<'a>, document: &Document<'a>) -> Vec<Finding<'a>> {
    let variables =
        document.definitions.iter().flat_map(|definition| definition.all(Kind::VariableDefinition));
    let mut stack = Vec::from_iter(variables.filter_map(|it| input_type(schema, Reference::of(it)?.named)));
    let (mut seen, mut findings) = (FxHashSet::default(), Vec::new());
    while let Some(id) = stack.pop() {
        for named in
            schema[id].fields.iter().map(|field| field.reference.named).filter(|_| !seen.contains(&id))
        {
            stack.extend(input_type(schema, named).or_else(|| {
                let what = format!("The schema has no input type \"{}\".", named.name());
                let cure = "Correct the name, or add a scalar, an enum or an input type of that name.";
                findings.push(Finding::new(named, Fault::new(Code::Validation, what, cure)));
                None
            }));
        }
        seen.insert(id);
    }
    findings
}
