//! What a TypeScript type refers to, and what a TypeScript file declares. Only the syntax is read.

use oxc_allocator::Allocator;
use oxc_ast::ast::{
    BindingIdentifier, Declaration, IdentifierReference, Program, Statement, TSImportType,
    TSImportTypeQualifier,
};
use oxc_ast_visit::{Visit, walk};
use oxc_parser::Parser;
use oxc_span::{GetSpan, SourceType};

use super::Stack;

#[derive(Default)]
pub struct References {
    /// The names that the type does not bind itself.
    pub globals: Vec<String>,
    /// Each `import("module").Name`.
    pub imports: Vec<(String, Option<String>)>,
    bound: Vec<String>,
}

impl<'a> Visit<'a> for References {
    fn visit_identifier_reference(&mut self, it: &IdentifierReference<'a>) {
        self.globals.push(it.name.to_string());
    }

    fn visit_binding_identifier(&mut self, it: &BindingIdentifier<'a>) {
        self.bound.push(it.name.to_string());
    }

    fn visit_ts_import_type(&mut self, it: &TSImportType<'a>) {
        let mut qualifier = it.qualifier.as_ref();
        while let Some(TSImportTypeQualifier::QualifiedName(name)) = qualifier {
            qualifier = Some(&name.left);
        }
        let name = match qualifier {
            Some(TSImportTypeQualifier::Identifier(first)) => Some(first.name.to_string()),
            _ => None,
        };
        self.imports.push((it.source.value.to_string(), name));
        walk::walk_ts_import_type(self, it);
    }
}

/// The error is the parser's message.
fn parse<R: Send>(
    stack: Stack,
    code: &str,
    language: SourceType,
    read: impl FnOnce(&Program<'_>) -> R + Send,
) -> Result<R, String> {
    let parsed = stack.fit(code, || {
        let allocator = Allocator::default();
        let parsed = Parser::new(&allocator, code, language).parse();
        Ok(parsed
            .diagnostics
            .first()
            .map_or_else(|| Ok(read(&parsed.program)), |it| Err(it.message.to_string())))
    });
    parsed.map_err(|(_, fault)| fault.what)?
}

/// The error says why `text` is not one type.
pub fn references(stack: Stack, text: &str) -> Result<References, String> {
    let code = format!("type $ = {text};");
    let found = parse(stack, &code, SourceType::ts(), |program| match &program.body[..] {
        [only] if only.span().end as usize == code.len() => {
            let mut found = References::default();
            found.visit_statement(only);
            found.globals.retain(|name| !found.bound.contains(name));
            Some(found)
        }
        _ => None,
    });
    found?.ok_or_else(|| "It is more than one type".to_owned())
}

fn language_of(path: &str) -> SourceType {
    SourceType::from_path(path).unwrap_or(SourceType::ts())
}

fn names_of(declaration: &Declaration<'_>) -> Vec<String> {
    match declaration {
        Declaration::VariableDeclaration(it) => {
            let names = it.declarations.iter().flat_map(|each| each.id.get_binding_identifiers());
            names.map(|id| id.name.to_string()).collect()
        }
        Declaration::TSExternalModuleDeclaration(it) => vec![format!("\"{}\"", it.id.value)],
        other => Vec::from_iter(other.id().map(|id| id.name.to_string())),
    }
}

/// The names that a module exports, or `None` if its own text does not tell them all.
pub fn exports(stack: Stack, path: &str, code: &str) -> Option<Vec<String>> {
    let language = language_of(path);
    let read = |program: &Program<'_>| {
        let mut names = Vec::new();
        for statement in &program.body {
            match statement {
                Statement::ExportDeclaration(it) => names.extend(names_of(&it.declaration)),
                Statement::ExportDefaultDeclaration(_) => names.push("default".to_owned()),
                Statement::ExportAllDeclaration(it) => names.push(it.exported.as_ref()?.name().to_string()),
                Statement::ExportNamedDeclaration(it) => {
                    names.extend(it.specifiers.iter().map(|each| each.exported.name().to_string()));
                }
                Statement::ExportFromDeclaration(it) => {
                    names.extend(it.specifiers.iter().map(|each| each.exported.name().to_string()));
                }
                Statement::TSExportAssignment(_) | Statement::TSExternalModuleDeclaration(_) => return None,
                // A declaration file may export without the word.
                _ if language.is_typescript_definition() => {
                    names.extend(statement.as_declaration().into_iter().flat_map(names_of));
                }
                _ => {}
            }
        }
        Some(names)
    };
    language.is_typescript().then(|| parse(stack, code, language, read).ok()?)?
}

/// The names that a file declares for the whole program. That of a module is in double quotes.
pub fn globals(stack: Stack, path: &str, code: &str) -> Vec<String> {
    let read = |program: &Program<'_>| {
        let is_script = !program.body.iter().any(Statement::is_module_declaration);
        let (mut names, mut blocks) = (Vec::new(), vec![(&program.body[..], is_script)]);
        while let Some((statements, is_global)) = blocks.pop() {
            for statement in statements {
                let declaration = match statement {
                    Statement::ExportDeclaration(it) => Some(&it.declaration),
                    Statement::TSNamespaceExportDeclaration(it) => {
                        names.push(it.id.name.to_string());
                        None
                    }
                    other => other.as_declaration(),
                };
                match declaration {
                    Some(Declaration::TSGlobalDeclaration(it)) => blocks.push((&it.body.body, true)),
                    Some(Declaration::TSExternalModuleDeclaration(it)) => {
                        blocks.extend(it.body.as_ref().map(|body| (&body.body[..], false)));
                    }
                    _ => {}
                }
                names.extend(declaration.filter(|_| is_global).into_iter().flat_map(names_of));
            }
        }
        names
    };
    parse(stack, code, language_of(path), read).unwrap_or_default()
}
