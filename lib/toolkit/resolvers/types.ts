import type { GraphQLResolveInfo } from 'graphql';

// biome-ignore lint/suspicious/noExplicitAny: with `unknown`, no typed resolver could be passed in.
export type Any = any;

export type FieldResolver<Context = Any> = (source: Any, args: Any, context: Context, info: GraphQLResolveInfo) => Any;

/** By type name: field resolvers, enum values or a scalar type. */
export type Resolvers = Record<string, Any>;

export type ResolversFactory = (...args: Any[]) => Resolvers;
