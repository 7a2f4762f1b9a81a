import { extname } from 'node:path';

/** The two names by which TypeScript may look for the declaration of `x.graphql`. */
export function namesFor(module: string): { plain: string; arbitrary: string } {
  const extension = extname(module);
  const stem = module.slice(0, module.length - extension.length);
  return { plain: `${module}.d.ts`, arbitrary: `${stem}.d${extension}.ts` };
}
