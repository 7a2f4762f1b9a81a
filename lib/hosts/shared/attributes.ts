/** `import text from './a.graphql' with { type: 'text' }` wants the file as it is, which is the host's to give. */
export const asksForText = (attributes: { type?: string } | null | undefined): boolean =>
  attributes?.type === 'text' || attributes?.type === 'bytes';
