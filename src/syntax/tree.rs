//! The flat tree: one record per node in pre-order, each followed by its children in source order.
//! `lib/tree/format.ts` is the other side of this format.

macro_rules! kinds {
    ($($(#[$doc:meta])* $name:ident),* $(,)?) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
        #[repr(u8)]
        pub enum Kind { $($(#[$doc])* $name),* }

        impl Kind {
            pub(super) const ALL: &[Kind] = &[$(Kind::$name),*];
        }
    };
}

kinds! {
    Document,
    /// Flag: 0 for a query, 1 for a mutation, 2 for a subscription.
    Operation,
    Fragment,
    /// From here to `InputObject`, the flag is 1 on an extension.
    Schema,
    Scalar,
    Object,
    Interface,
    Union,
    Enum,
    InputObject,
    /// Flag: 1 if repeatable, or `Record::DIRECTIVE_EXTENSION`.
    DirectiveDefinition,
    Name,
    VariableDefinition,
    SelectionSet,
    Field,
    /// Its `Argument` children are what graphql 17 calls fragment arguments.
    Spread,
    InlineFragment,
    Argument,
    Directive,
    NamedType,
    ListType,
    NonNullType,
    /// Flag: as for `Operation`.
    OperationType,
    FieldDefinition,
    InputValue,
    EnumValueDefinition,
    Variable,
    Int,
    Float,
    /// Flag: a block string.
    String,
    /// Flag: the value.
    Boolean,
    Null,
    EnumValue,
    List,
    ObjectValue,
    ObjectField,
    /// The only child of a leaf whose value is another range of the source.
    Slice,
    /// The only child of a leaf whose value is a range of `Tree::cooked`.
    Cooked,
}

impl Kind {
    pub fn has_text(self) -> bool {
        matches!(self, Kind::Name | Kind::Int | Kind::Float | Kind::String | Kind::EnumValue)
    }

    pub fn is_executable(self) -> bool {
        matches!(self, Kind::Operation | Kind::Fragment)
    }

    /// Whether this defines or extends a named type.
    pub fn is_type(self) -> bool {
        (Kind::Scalar..=Kind::InputObject).contains(&self)
    }

    /// The word that starts a definition of this kind.
    pub fn keyword(self) -> &'static str {
        match self {
            Kind::Fragment => "fragment",
            Kind::Schema => "schema",
            Kind::Scalar => "scalar",
            Kind::Object => "type",
            Kind::Interface => "interface",
            Kind::Union => "union",
            Kind::Enum => "enum",
            Kind::InputObject => "input",
            Kind::DirectiveDefinition => "directive",
            _ => "operation",
        }
    }
}

pub(super) const OPERATIONS: [&str; 3] = ["query", "mutation", "subscription"];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Record {
    pub kind: Kind,
    pub flag: u8,
    /// Byte offsets.
    pub start: u32,
    pub end: u32,
    /// The records in this subtree, itself included.
    pub size: u32,
}

impl Record {
    /// The flag of `extend directive @a @b`, which holds a name and directives.
    pub const DIRECTIVE_EXTENSION: u8 = 2;
    pub(super) const FLAG_SHIFT: u32 = 6;
    const FILE_SHIFT: u32 = 8;

    /// The first of the four words that JavaScript reads for this record.
    pub fn tag(self, file: u32) -> u32 {
        self.kind as u32 | u32::from(self.flag) << Self::FLAG_SHIFT | file << Self::FILE_SHIFT
    }
}

#[derive(Debug, Default)]
pub struct Tree {
    pub records: Vec<Record>,
    pub source: String,
    /// Values that are no slice of the source, such as strings with escapes.
    pub cooked: String,
}

impl Tree {
    pub fn node(&self, index: u32) -> Node<'_> {
        Node { tree: self, index }
    }

    pub fn root(&self) -> Node<'_> {
        self.node(0)
    }
}

#[derive(Clone, Copy)]
pub struct Node<'a> {
    pub tree: &'a Tree,
    pub index: u32,
}

impl<'a> Node<'a> {
    pub fn record(self) -> Record {
        self.tree.records[self.index as usize]
    }

    pub fn kind(self) -> Kind {
        self.record().kind
    }

    pub fn flag(self) -> u8 {
        self.record().flag
    }

    pub fn start(self) -> u32 {
        self.record().start
    }

    pub fn is_extension(self) -> bool {
        match self.kind() {
            Kind::DirectiveDefinition => self.flag() == Record::DIRECTIVE_EXTENSION,
            kind => (Kind::Schema..=Kind::InputObject).contains(&kind) && self.flag() == 1,
        }
    }

    /// For an `Operation` or an `OperationType`.
    pub fn operation(self) -> &'static str {
        OPERATIONS[self.flag() as usize]
    }

    /// This node's record and those of all below it.
    pub fn records(self) -> &'a [Record] {
        &self.tree.records[self.index as usize..][..self.record().size as usize]
    }

    pub fn children(self) -> Children<'a> {
        let record = self.record();
        let end = self.index + if record.kind.has_text() { 1 } else { record.size };
        Children { tree: self.tree, next: self.index + 1, end }
    }

    pub fn all(self, kind: Kind) -> impl Iterator<Item = Node<'a>> + Clone {
        self.children().filter(move |child| child.kind() == kind)
    }

    pub fn first(self, kind: Kind) -> Option<Node<'a>> {
        self.all(kind).next()
    }

    /// Every node of `kind` at any depth, in source order.
    pub fn descendants(self, kind: Kind) -> impl Iterator<Item = Node<'a>> {
        let found = self.records().iter().zip(self.index..).filter(move |(record, _)| record.kind == kind);
        found.map(move |(_, index)| self.tree.node(index))
    }

    /// The value of a name, a number, a string or an enum value.
    #[inline]
    pub fn text(self) -> &'a str {
        let record = self.record();
        if record.size == 1 {
            let quote = u32::from(record.kind == Kind::String);
            return &self.tree.source[(record.start + quote) as usize..(record.end - quote) as usize];
        }
        let range = self.tree.records[self.index as usize + 1];
        let text = if range.kind == Kind::Slice { &self.tree.source } else { &self.tree.cooked };
        &text[range.start as usize..range.end as usize]
    }

    /// The text of the first `Name` child, or "" if there is none.
    pub fn name(self) -> &'a str {
        self.first(Kind::Name).map_or("", Node::text)
    }

    /// The description, which always comes first.
    pub fn description(self) -> Option<Node<'a>> {
        self.children().next().filter(|child| child.kind() == Kind::String)
    }

    /// The type of a field, an input value, a variable or a wrapping type.
    pub fn type_reference(self) -> Option<Node<'a>> {
        self.children().find(|child| (Kind::NamedType..=Kind::NonNullType).contains(&child.kind()))
    }

    /// Whether the two print the same. Recursion is bounded by the nesting limit.
    pub fn same_as(self, other: Node<'_>) -> bool {
        if (self.kind(), self.flag()) != (other.kind(), other.flag()) {
            return false;
        }
        if self.kind().has_text() {
            return self.text() == other.text();
        }
        let mut theirs = other.children();
        self.children().all(|mine| theirs.next().is_some_and(|child| mine.same_as(child)))
            && theirs.next().is_none()
    }
}

#[derive(Clone)]
pub struct Children<'a> {
    tree: &'a Tree,
    next: u32,
    end: u32,
}

impl<'a> Children<'a> {
    pub fn peek(&self) -> Option<Node<'a>> {
        (self.next < self.end).then(|| self.tree.node(self.next))
    }

    pub fn comes(&self, kind: Kind) -> bool {
        self.peek().is_some_and(|node| node.kind() == kind)
    }

    /// The next child, if it is of `kind`.
    pub fn take_kind(&mut self, kind: Kind) -> Option<Node<'a>> {
        if self.comes(kind) { self.next() } else { None }
    }
}

impl<'a> Iterator for Children<'a> {
    type Item = Node<'a>;

    fn next(&mut self) -> Option<Node<'a>> {
        let node = self.peek()?;
        self.next += node.record().size;
        Some(node)
    }
}
