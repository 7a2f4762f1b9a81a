//! Walks a program for templates and for the names that tags are imported under.

use oxc_ast::AstKind;
use oxc_ast::ast::{
    BindingPattern, Expression, ImportDeclaration, ImportDeclarationSpecifier, Program, TemplateLiteral,
    VariableDeclarator,
};
use oxc_ast_visit::Visit;
use rustc_hash::FxHashSet;

use super::stack::too_deep;
use super::{Config, Located, Template};

pub const USUAL_TAGS: [&str; 2] = ["gql", "graphql"];
const DEFAULT_EXPORTERS: [&str; 3] = ["graphql-tag", "graphql-tag.macro", "babel-plugin-relay/macro"];

/// Babel's traversal gives up well before this, so no working project is deeper.
const MAX_DEPTH: u32 = 10_000;

/// Whether the first line of a template that is not blank is `#graphql`.
pub fn starts_with_mark(body: &str) -> bool {
    let rest = body.trim_start().strip_prefix("#graphql");
    rest.is_some_and(|rest| rest.trim_start_matches([' ', '\t']).starts_with(['\n', '\r']))
}

/// Gathers over all the scripts of a file: an import may come after its use, or in another `<script>`.
pub struct Finder<'c> {
    config: &'c Config,
    tags: FxHashSet<String>,
    /// Each with the name of its tag, or `None` if it is marked by a comment.
    candidates: Vec<(Option<String>, Template)>,
    /// Where the current script starts in the file.
    offset: usize,
    /// The start of each token that follows a magic comment, in order.
    marked: Vec<u32>,
    depth: u32,
    too_deep_at: Option<u32>,
}

impl<'c> Finder<'c> {
    pub fn new(config: &'c Config) -> Self {
        let (tags, candidates, marked) = Default::default();
        Self { config, tags, candidates, offset: 0, marked, depth: 0, too_deep_at: None }
    }

    pub fn search(&mut self, program: &Program<'_>, offset: usize) -> Result<(), Located> {
        let text = program.source_text;
        let is_magic = |content: &str| content.trim().eq_ignore_ascii_case(&self.config.magic_comment);
        let magic =
            program.comments.iter().filter(|comment| is_magic(comment.content_span().source_text(text)));
        self.marked = magic
            .map(|comment| (text.len() - text[comment.span.end as usize..].trim_start().len()) as u32)
            .collect();
        self.offset = offset;
        self.visit_program(program);
        self.too_deep_at.map_or(Ok(()), |at| Err(too_deep(offset as u32 + at, MAX_DEPTH)))
    }

    /// In no order. A template that is both tagged and marked comes twice.
    pub fn finish(self) -> Vec<Template> {
        let is_tag = |name: &String| self.config.globals.contains(name) || self.tags.contains(name);
        let tagged = self.candidates.into_iter().filter(|(tag, _)| tag.as_ref().is_none_or(is_tag));
        tagged.map(|(_, template)| template).collect()
    }

    fn is_marked(&self, literal: &TemplateLiteral<'_>) -> bool {
        self.marked.binary_search(&literal.span.start).is_ok()
            || literal.quasis.first().is_some_and(|piece| starts_with_mark(&piece.value.raw))
    }

    fn add(&mut self, tag: Option<&str>, literal: &TemplateLiteral<'_>) {
        let pieces = literal.quasis.iter().map(|piece| piece.span);
        let ranges = pieces.map(|span| self.offset + span.start as usize..self.offset + span.end as usize);
        self.candidates.push((tag.map(str::to_owned), Template(ranges.collect())));
    }

    /// Notes `local` if what it imports is a tag.
    fn bind(&mut self, local: &str, module: &str, export: &str) {
        let is_tag = match &self.config.modules {
            None => {
                USUAL_TAGS.contains(&export) || (export == "default" && DEFAULT_EXPORTERS.contains(&module))
            }
            Some(modules) => modules.iter().any(|known| {
                let identifier = known.identifier.as_deref().unwrap_or("default");
                known.name.eq_ignore_ascii_case(module) && identifier.eq_ignore_ascii_case(export)
            }),
        };
        if is_tag {
            self.tags.insert(local.to_owned());
        }
    }

    fn read_import(&mut self, import: &ImportDeclaration<'_>) {
        for specifier in import.specifiers.iter().flatten() {
            let export = match specifier {
                ImportDeclarationSpecifier::ImportSpecifier(named) => named.imported.name().as_str(),
                _ => "default",
            };
            self.bind(&specifier.local().name, &import.source.value, export);
        }
    }

    /// `x = require(…)`, `x = require(…).gql` and `{ gql: x } = require(…)`.
    fn read_require(&mut self, declarator: &VariableDeclarator<'_>) -> Option<()> {
        let (required, export) = match declarator.init.as_ref()? {
            Expression::StaticMemberExpression(member) => (&member.object, member.property.name.as_str()),
            other => (other, "default"),
        };
        let Expression::CallExpression(call) = required else { return None };
        let module = call.common_js_require()?.value.as_str();
        if let BindingPattern::ObjectPattern(pattern) = &declarator.id {
            for property in &pattern.properties {
                if let (Some(local), Some(export)) =
                    (property.value.get_identifier_name(), property.key.static_name())
                {
                    self.bind(&local, module, &export);
                }
            }
        }
        self.bind(&declarator.id.get_identifier_name()?, module, export);
        Some(())
    }
}

impl<'a> Visit<'a> for Finder<'_> {
    fn enter_node(&mut self, node: AstKind<'a>) {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            self.too_deep_at.get_or_insert_with(|| oxc_span::GetSpan::span(&node).start);
        }
        match node {
            AstKind::ImportDeclaration(import) => self.read_import(import),
            AstKind::VariableDeclarator(declarator) => _ = self.read_require(declarator),
            AstKind::TemplateLiteral(literal) if self.is_marked(literal) => self.add(None, literal),
            AstKind::TaggedTemplateExpression(tagged) => {
                if let Expression::Identifier(tag) = tagged.tag.get_inner_expression() {
                    self.add(Some(&tag.name), &tagged.quasi);
                }
            }
            AstKind::CallExpression(call) => {
                let first = call.arguments.first().and_then(|argument| argument.as_expression());
                if let Expression::Identifier(callee) = &call.callee
                    && let Some(Expression::TemplateLiteral(literal)) =
                        first.map(Expression::get_inner_expression)
                {
                    self.add(Some(&callee.name), literal);
                }
            }
            _ => {}
        }
    }

    fn leave_node(&mut self, _: AstKind<'a>) {
        self.depth -= 1;
    }
}
