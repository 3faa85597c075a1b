import type { Definition } from "./definition.js";

/** Puts the route and `name` into the error of what cannot be written. */
export function naming<T>(definition: Definition, name: string, write: () => T): T {
  try {
    return write();
  } catch (error) {
    throw cannotLink(definition, `${name}: ${(error as Error)?.message}`);
  }
}

export function cannotLink(definition: Definition, cause: string): Error {
  return new Error(`Cannot link to "${definition.pattern}". ${cause}.`);
}
