// The flat tree, as src/syntax/tree.rs defines it. A node is four words (tag, start, end, size in nodes),
// followed by its children in source order.

export const enum Word {
  Start = 1,
  End = 2,
  Size = 3,
  PerNode = 4,
}

/** A tag is `kind | flag << 6 | file << 8`. */
export const enum Tag {
  KindMask = 63,
  FlagShift = 6,
  FlagMask = 3,
  FileShift = 8,
}

export const enum Flat {
  Document,
  Operation,
  Fragment,
  Schema,
  Scalar,
  Object,
  Interface,
  Union,
  Enum,
  InputObject,
  DirectiveDefinition,
  Name,
  VariableDefinition,
  SelectionSet,
  Field,
  Spread,
  InlineFragment,
  Argument,
  Directive,
  NamedType,
  ListType,
  NonNullType,
  OperationType,
  FieldDefinition,
  InputValue,
  EnumValueDefinition,
  Variable,
  Int,
  Float,
  String,
  Boolean,
  Null,
  EnumValue,
  List,
  ObjectValue,
  ObjectField,
  /** The only child of a leaf whose value is another range of the source. */
  Slice,
  /** The only child of a leaf whose value is a range of the cooked strings. */
  Cooked,
}

/** The flag of a `Flat.DirectiveDefinition`. */
export const enum DirectiveFlag {
  Repeatable = 1,
  Extension = 2,
}

/** Indexed by the flag of an operation. */
export const OPERATIONS = ['query', 'mutation', 'subscription'] as const;
