//! Values, arguments, directives and type references.

use super::super::error::{Result, fail};
use super::super::lexer::Token;
use super::super::strings::Value;
use super::super::tree::{Kind, Record};
use super::Parser;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Variables {
    Allowed,
    Refused,
}

impl Parser<'_> {
    /// Arguments : `(` (Name `:` Value)+ `)`
    #[inline]
    pub(super) fn arguments(&mut self, variables: Variables) -> Result<()> {
        self.enclosed(Token::ParenOpen, Token::ParenClose, |parser| {
            parser.named_value(Kind::Argument, variables, 0)
        })
    }

    /// Directives : (`@` Name Arguments?)*
    #[inline]
    pub(super) fn directives(&mut self, variables: Variables) -> Result<()> {
        while self.peek(Token::At) {
            let node = self.open(Kind::Directive);
            self.lexer.advance()?;
            self.name("a directive's name")?;
            self.arguments(variables)?;
            self.close(node)?;
        }
        Ok(())
    }

    #[inline(never)]
    fn named_value(&mut self, kind: Kind, variables: Variables, depth: u32) -> Result<()> {
        let node = self.open(kind);
        self.name(if kind == Kind::Argument { "an argument's name" } else { "a field's name or \"}\"" })?;
        self.expect(Token::Colon, "\":\"")?;
        self.value(variables, depth)?;
        self.close(node)
    }

    /// Value : Variable | Int | Float | String | Boolean | Null | Enum | `[` Value* `]` | `{` (Name `:` Value)* `}`
    fn value(&mut self, variables: Variables, depth: u32) -> Result<()> {
        let (kind, close) = match self.lexer.token {
            Token::BracketOpen => (Kind::List, Token::BracketClose),
            Token::BraceOpen => (Kind::ObjectValue, Token::BraceClose),
            _ => return self.scalar_value(variables),
        };
        self.check_depth(depth + 1)?;
        let node = self.open(kind);
        self.lexer.advance()?;
        while !self.skip(close)? {
            match kind {
                Kind::List => self.value(variables, depth + 1)?,
                _ => self.named_value(Kind::ObjectField, variables, depth + 1)?,
            }
        }
        self.close(node)
    }

    fn scalar_value(&mut self, variables: Variables) -> Result<()> {
        match (self.lexer.token, self.lexer.text()) {
            (Token::Int, _) => self.leaf(Kind::Int),
            (Token::Float, _) => self.leaf(Kind::Float),
            (Token::String | Token::BlockString, _) => self.string(),
            (Token::Name, "null") => self.leaf(Kind::Null),
            (Token::Name, word @ ("true" | "false")) => {
                let node = self.open(Kind::Boolean);
                self.records[node].flag = u8::from(word == "true");
                self.lexer.advance()
            }
            (Token::Name, _) => self.leaf(Kind::EnumValue),
            (Token::Dollar, _) if variables == Variables::Allowed => self.variable(),
            (Token::Dollar, _) => {
                let start = self.lexer.start;
                self.lexer.advance()?;
                fail(start, "This value must be a constant, so it cannot hold a variable.")
            }
            _ => self.expected("a value"),
        }
    }

    /// Variable : `$` Name
    pub(super) fn variable(&mut self) -> Result<()> {
        let node = self.open(Kind::Variable);
        self.expect(Token::Dollar, "a variable, which starts with \"$\"")?;
        self.name("a variable's name")?;
        self.close(node)
    }

    fn string(&mut self) -> Result<()> {
        let node = self.open(Kind::String);
        self.records[node].flag = u8::from(self.peek(Token::BlockString));
        let (kind, start, end) = match self.lexer.value {
            Value::BetweenQuotes => return self.lexer.advance(),
            Value::Slice(start, end) => (Kind::Slice, start, end),
            Value::Cooked(start, end) => (Kind::Cooked, start, end),
        };
        self.records.push(Record { kind, flag: 0, start: start as u32, end: end as u32, size: 1 });
        self.lexer.advance()?;
        self.close(node)
    }

    /// Returns whether there was one.
    pub(super) fn description(&mut self) -> Result<bool> {
        if self.peek(Token::String) || self.peek(Token::BlockString) {
            self.string().map(|()| true)
        } else {
            Ok(false)
        }
    }

    /// What follows the name of a variable or an input value: `:` Type (`=` Value[Const])? Directives[Const]?
    pub(super) fn typed_with_default(&mut self) -> Result<()> {
        self.expect(Token::Colon, "\":\" and a type")?;
        self.type_reference(0)?;
        if self.skip(Token::Equals)? {
            self.value(Variables::Refused, 0)?;
        }
        self.directives(Variables::Refused)
    }

    /// Type : (NamedType | `[` Type `]`) `!`?
    pub(super) fn type_reference(&mut self, depth: u32) -> Result<()> {
        let node = self.records.len();
        if self.peek(Token::BracketOpen) {
            self.check_depth(depth + 1)?;
            self.open(Kind::ListType);
            self.lexer.advance()?;
            self.type_reference(depth + 1)?;
            self.expect(Token::BracketClose, "\"]\"")?;
            self.close(node)?;
        } else {
            self.named_type()?;
        }
        if self.skip(Token::Bang)? {
            self.records.insert(node, Record { kind: Kind::NonNullType, ..self.records[node] });
            self.close(node)?;
        }
        Ok(())
    }

    pub(super) fn named_type(&mut self) -> Result<()> {
        let node = self.open(Kind::NamedType);
        self.name("a type")?;
        self.close(node)
    }
}
