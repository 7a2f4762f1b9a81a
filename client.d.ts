// Types for imported GraphQL files. A wildcard cannot list named exports, so `_queries` and `_fragments` stand in.

declare module '*.graphql' {
  import type { DocumentNode } from 'graphql';

  export const _queries: Record<string, DocumentNode>;
  export const _fragments: Record<string, DocumentNode>;
  const document: DocumentNode;
  export default document;
}

declare module '*.gql' {
  import type { DocumentNode } from 'graphql';

  export const _queries: Record<string, DocumentNode>;
  export const _fragments: Record<string, DocumentNode>;
  const document: DocumentNode;
  export default document;
}

declare module '*.graphqls' {
  import type { DocumentNode } from 'graphql';

  export const _queries: Record<string, DocumentNode>;
  export const _fragments: Record<string, DocumentNode>;
  const document: DocumentNode;
  export default document;
}

declare module '*.gqls' {
  import type { DocumentNode } from 'graphql';

  export const _queries: Record<string, DocumentNode>;
  export const _fragments: Record<string, DocumentNode>;
  const document: DocumentNode;
  export default document;
}
