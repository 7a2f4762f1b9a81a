// `onFieldTypeConflict`. The core never calls JavaScript, so the choices are written into the documents beforehand.
import type {
  DefinitionNode,
  DocumentNode,
  FieldDefinitionNode,
  InputValueDefinitionNode,
  NamedTypeNode,
} from 'graphql';
import { wrongArgument } from '../../core/errors.js';
import type { Options } from '../../core/types.js';
import { parseText } from '../parse-text.js';
import { documentOf, type NamedItem, textOf } from './inputs.js';

export type FieldNode = FieldDefinitionNode | InputValueDefinitionNode;

/** Returns the field whose type is to stay, or nothing for the usual rules. `type` holds `later`. */
export type OnFieldTypeConflict = (
  earlier: FieldNode,
  later: FieldNode,
  type: DefinitionNode & Pick<NamedTypeNode, 'name'>,
  throwOnConflict: boolean | undefined,
) => FieldNode | null | undefined;

type Field = Omit<InputValueDefinitionNode, 'kind'> & { kind: string; arguments?: readonly InputValueDefinitionNode[] };

/** Makes the definitions of one field agree. As in @graphql-tools/merge, the last gives an argument its type. */
function settle(fields: Field[], chosen: Field): void {
  const typed = ({ type, defaultValue }: Field) => ({ type, defaultValue });
  const last = new Map(fields.flatMap((field) => field.arguments ?? []).map((one) => [one.name.value, typed(one)]));
  const choice = chosen.kind === 'InputValueDefinition' ? typed(chosen) : { type: chosen.type };
  for (const field of fields) {
    Object.assign(field, choice);
    field.arguments &&= field.arguments.map((argument) => ({ ...argument, ...last.get(argument.name.value) }));
  }
}

/** The items as documents of our own, in which each field that stands twice has the type that `choose` gave it. */
export function withChosenFields(
  items: readonly NamedItem[],
  choose: OnFieldTypeConflict,
  options: Options & { throwOnConflict?: boolean },
): NamedItem[] {
  const seen = new Map<string, Field[]>();
  const visit = (definition: DefinitionNode): DefinitionNode => {
    if (!('fields' in definition) || !definition.fields) return definition;
    const fields = definition.fields.map((written) => {
      const path = `${definition.name.value}.${written.name.value}`;
      const [field, earlier] = [{ ...written } as Field, seen.get(path) ?? []];
      seen.set(path, earlier);
      if (earlier.push(field) === 1) return field;
      const chosen = choose({ ...earlier[0] } as FieldNode, { ...written }, definition, options.throwOnConflict);
      if (!chosen) return field;
      if (!chosen.type?.kind) throw wrongArgument(`What onFieldTypeConflict returns for ${path}`, 'a field', chosen);
      settle(earlier, chosen as Field);
      return field;
    });
    return { ...definition, fields } as unknown as DefinitionNode;
  };
  return items.map((named) => {
    const text = textOf(named);
    const document = text ? parseText(text.source, text.path, { ...options, noLocation: false }) : documentOf(named);
    const item: DocumentNode = { ...document, definitions: document.definitions.map(visit) };
    return { name: named.name, item };
  });
}
