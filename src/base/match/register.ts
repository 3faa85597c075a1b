/**
 * Apps add to this interface to type their `context` and `meta`, or to require `queryParams` where
 * the schema has a required field.
 *
 * @example
 * declare module "preact-signpost" {
 *   interface Register { context: { api: Api }; strictQueryParams: true }
 * }
 */
// biome-ignore lint/suspicious/noEmptyInterface: only an interface can be augmented.
export interface Register {}

export type RegisteredContext = Register extends { context: infer Context } ? Context : unknown;

export type RegisteredMeta = Register extends { meta: infer Meta } ? Meta : Record<string, unknown>;
