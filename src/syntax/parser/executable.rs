//! Operations, fragments and selections.

use super::super::error::{Result, fail, with_cure};
use super::super::lexer::Token;
use super::super::tree::{Kind, OPERATIONS};
use super::values::Variables;
use super::{Parser, cures};

impl Parser<'_> {
    /// OperationDefinition : Description? OperationType Name? VariableDefinitions? Directives? SelectionSet
    pub(super) fn operation(&mut self, node: usize) -> Result<()> {
        self.operation_type(node)?;
        if self.peek(Token::Name) {
            self.leaf(Kind::Name)?;
        }
        self.enclosed(Token::ParenOpen, Token::ParenClose, Self::variable_definition)?;
        self.directives(Variables::Allowed)?;
        self.selection_set(1)
    }

    /// OperationType : one of `query` `mutation` `subscription`
    pub(super) fn operation_type(&mut self, node: usize) -> Result<()> {
        const WHAT: &str = "\"query\", \"mutation\" or \"subscription\"";
        let (start, word) = (self.lexer.start, self.lexer.text());
        self.expect(Token::Name, WHAT)?;
        let Some(flag) = OPERATIONS.iter().position(|operation| *operation == word) else {
            return fail(start, format!("Expected {WHAT}, found \"{word:.60}\"."));
        };
        self.records[node].flag = flag as u8;
        Ok(())
    }

    /// VariableDefinition : Description? Variable `:` Type DefaultValue? Directives[Const]?
    fn variable_definition(&mut self) -> Result<()> {
        let node = self.open(Kind::VariableDefinition);
        self.description()?;
        self.variable()?;
        self.typed_with_default()?;
        self.close(node)
    }

    /// FragmentDefinition : Description? `fragment` FragmentName VariableDefinitions? `on` NamedType Directives? SelectionSet
    pub(super) fn fragment(&mut self, node: usize) -> Result<()> {
        self.records[node].kind = Kind::Fragment;
        self.lexer.advance()?;
        if self.peek_keyword("on") {
            return self.expected("the fragment's name");
        }
        self.name("the fragment's name")?;
        if self.peek(Token::ParenOpen) {
            if !self.dialect.fragment_variables {
                return with_cure(self.expected("\"on\""), cures::FRAGMENT_VARIABLES);
            }
            self.enclosed(Token::ParenOpen, Token::ParenClose, Self::variable_definition)?;
        }
        self.expect_on()?;
        self.named_type()?;
        self.directives(Variables::Allowed)?;
        self.selection_set(1)
    }

    /// SelectionSet : `{` Selection+ `}`, and from graphql 17 on also `{` `}`
    pub(super) fn selection_set(&mut self, depth: u32) -> Result<()> {
        if !self.peek(Token::BraceOpen) {
            return self.expected("\"{\"");
        }
        self.check_depth(depth)?;
        let node = self.open(Kind::SelectionSet);
        self.lexer.advance()?;
        let mut is_closed = self.dialect.graphql17 && self.skip(Token::BraceClose)?;
        while !is_closed {
            if self.peek(Token::Spread) { self.spread(depth) } else { self.field(depth) }?;
            is_closed = self.skip(Token::BraceClose)?;
        }
        self.close(node)
    }

    /// Field : Alias? Name Arguments? Directives? SelectionSet?
    fn field(&mut self, depth: u32) -> Result<()> {
        let node = self.open(Kind::Field);
        self.name(if self.peek(Token::End) { "\"}\"" } else { "a field or a spread" })?;
        if self.skip(Token::Colon)? {
            self.name("a field's name after its alias")?;
        }
        self.arguments(Variables::Allowed)?;
        self.directives(Variables::Allowed)?;
        if self.peek(Token::BraceOpen) {
            self.selection_set(depth + 1)?;
        }
        self.close(node)
    }

    /// FragmentSpread : `...` FragmentName Arguments? Directives?
    /// InlineFragment : `...` (`on` NamedType)? Directives? SelectionSet
    fn spread(&mut self, depth: u32) -> Result<()> {
        let node = self.open(Kind::Spread);
        self.lexer.advance()?;
        if self.skip_keyword("on")? {
            self.named_type()?;
        } else if self.peek(Token::Name) {
            self.leaf(Kind::Name)?;
            if self.peek(Token::ParenOpen) {
                if !self.dialect.fragment_arguments {
                    return with_cure(self.expected("a field or a spread"), cures::FRAGMENT_ARGUMENTS);
                }
                self.arguments(Variables::Allowed)?;
            }
            self.directives(Variables::Allowed)?;
            return self.close(node);
        }
        self.records[node].kind = Kind::InlineFragment;
        self.directives(Variables::Allowed)?;
        self.selection_set(depth + 1)?;
        self.close(node)
    }
}
