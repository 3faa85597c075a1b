import type { Definition } from "./definition.js";

/** Calls `write`, and adds the route and `name` to the message of any error. */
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
