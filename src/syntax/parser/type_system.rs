//! Schema definitions and their extensions.

use super::super::error::{Result, fail, with_cure};
use super::super::lexer::Token;
use super::super::tree::{Kind, Record};
use super::values::Variables;
use super::{Parser, cures};
use crate::syntax::Dialect;

const DIRECTIVE_LOCATIONS: &str = "QUERY MUTATION SUBSCRIPTION FIELD FRAGMENT_DEFINITION FRAGMENT_SPREAD \
    INLINE_FRAGMENT VARIABLE_DEFINITION SCHEMA SCALAR OBJECT FIELD_DEFINITION ARGUMENT_DEFINITION INTERFACE UNION \
    ENUM ENUM_VALUE INPUT_OBJECT INPUT_FIELD_DEFINITION DIRECTIVE_DEFINITION";

/// The kinds that can be extended, by their keyword.
pub(super) fn kind_of(keyword: &str) -> Option<Kind> {
    Kind::ALL[Kind::Schema as usize..=Kind::InputObject as usize]
        .iter()
        .copied()
        .find(|kind| kind.keyword() == keyword)
}

const LOCATION_FROM_17: &str = "FRAGMENT_VARIABLE_DEFINITION";

pub fn is_directive_location(word: &str, dialect: Dialect) -> bool {
    DIRECTIVE_LOCATIONS.split(' ').any(|location| location == word)
        || (word == LOCATION_FROM_17 && dialect.graphql17)
}

impl Parser<'_> {
    pub(super) fn extension(&mut self, node: usize) -> Result<()> {
        self.lexer.advance()?;
        const WHAT: &str = "what to extend, such as \"type\" or \"schema\"";
        match kind_of(self.lexer.text()) {
            Some(kind) => self.type_definition(node, kind, true),
            None if !self.peek_keyword("directive") => self.expected(WHAT),
            None if self.dialect.graphql17 => self.directive_extension(node),
            None => with_cure(self.expected(WHAT), cures::GRAPHQL_17),
        }
    }

    /// DirectiveExtension : `extend` `directive` `@` Name Directives[Const]
    fn directive_extension(&mut self, node: usize) -> Result<()> {
        self.directive_heading(node)?;
        self.records[node].flag = Record::DIRECTIVE_EXTENSION;
        if !self.peek(Token::At) {
            return self.expected("a directive for this extension to add");
        }
        self.directives(Variables::Refused)
    }

    fn directive_heading(&mut self, node: usize) -> Result<()> {
        self.records[node].kind = Kind::DirectiveDefinition;
        self.lexer.advance()?;
        self.expect(Token::At, "\"@\"")?;
        self.name("the directive's name")
    }

    /// Keyword Name? ImplementsInterfaces? Directives[Const]? Members?
    pub(super) fn type_definition(&mut self, node: usize, kind: Kind, is_extension: bool) -> Result<()> {
        (self.records[node].kind, self.records[node].flag) = (kind, u8::from(is_extension));
        self.lexer.advance()?;
        if kind != Kind::Schema {
            self.name("the type's name")?;
        }
        let heading_end = self.records.len();
        if matches!(kind, Kind::Object | Kind::Interface) && self.skip_keyword("implements")? {
            self.separated(Token::Ampersand, Self::named_type)?;
        }
        self.directives(Variables::Refused)?;
        match kind {
            Kind::Schema if !is_extension && !self.peek(Token::BraceOpen) => return self.expected("\"{\""),
            Kind::Schema => self.braced(Self::root_operation_type)?,
            Kind::Object | Kind::Interface => self.braced(Self::field_definition)?,
            Kind::InputObject => self.braced(Self::input_value)?,
            Kind::Enum => self.braced(Self::enum_value_definition)?,
            Kind::Union if self.skip(Token::Equals)? => self.separated(Token::Pipe, Self::named_type)?,
            _ => {}
        }
        if is_extension && self.records.len() == heading_end {
            return self.expected("something for this extension to add");
        }
        Ok(())
    }

    /// DirectiveDefinition :
    ///   Description? `directive` `@` Name ArgumentsDefinition? Directives[Const]? `repeatable`? `on` Locations
    pub(super) fn directive_definition(&mut self, node: usize) -> Result<()> {
        self.directive_heading(node)?;
        self.enclosed(Token::ParenOpen, Token::ParenClose, Self::input_value)?;
        if self.peek(Token::At) && !self.dialect.graphql17 {
            return with_cure(self.expected("\"on\""), cures::GRAPHQL_17);
        }
        self.directives(Variables::Refused)?;
        self.records[node].flag = u8::from(self.skip_keyword("repeatable")?);
        self.expect_on()?;
        self.separated(Token::Pipe, Self::directive_location)
    }

    fn directive_location(&mut self) -> Result<()> {
        let (start, word) = (self.lexer.start, self.lexer.text());
        self.name("a directive location")?;
        if is_directive_location(word, self.dialect) {
            return Ok(());
        }
        let failure =
            fail(start, format!("\"{word:.60}\" is not a directive location, such as FIELD or OBJECT."));
        with_cure(failure, if word == LOCATION_FROM_17 { cures::GRAPHQL_17 } else { "" })
    }

    /// RootOperationTypeDefinition : OperationType `:` NamedType
    fn root_operation_type(&mut self) -> Result<()> {
        let node = self.open(Kind::OperationType);
        self.operation_type(node)?;
        self.expect(Token::Colon, "\":\"")?;
        self.named_type()?;
        self.close(node)
    }

    /// FieldDefinition : Description? Name ArgumentsDefinition? `:` Type Directives[Const]?
    fn field_definition(&mut self) -> Result<()> {
        let node = self.open(Kind::FieldDefinition);
        self.description()?;
        self.name("a field's name")?;
        self.enclosed(Token::ParenOpen, Token::ParenClose, Self::input_value)?;
        self.expect(Token::Colon, "\":\" and a type")?;
        self.type_reference(0)?;
        self.directives(Variables::Refused)?;
        self.close(node)
    }

    /// InputValueDefinition : Description? Name `:` Type DefaultValue? Directives[Const]?
    fn input_value(&mut self) -> Result<()> {
        let node = self.open(Kind::InputValue);
        self.description()?;
        self.name("the name of an argument or a field")?;
        self.typed_with_default()?;
        self.close(node)
    }

    /// EnumValueDefinition : Description? EnumValue Directives[Const]?
    fn enum_value_definition(&mut self) -> Result<()> {
        let node = self.open(Kind::EnumValueDefinition);
        self.description()?;
        if matches!(self.lexer.text(), "true" | "false" | "null") {
            return self.expected("an enum value other than true, false and null");
        }
        self.name("an enum value")?;
        self.directives(Variables::Refused)?;
        self.close(node)
    }

    fn braced(&mut self, item: impl FnMut(&mut Self) -> Result<()>) -> Result<()> {
        self.enclosed(Token::BraceOpen, Token::BraceClose, item)
    }

    /// One or more items between separators; one more separator may lead.
    fn separated(&mut self, separator: Token, item: fn(&mut Self) -> Result<()>) -> Result<()> {
        self.skip(separator)?;
        item(self)?;
        while self.skip(separator)? {
            item(self)?;
        }
        Ok(())
    }
}
