import type { Navigator } from "./navigator.js";

/** Gives each router its own state for an optional part, made when it is first asked for. */
export function perRouter<State>(create: (navigator: Navigator) => State): typeof create {
  const states = new WeakMap<Navigator, State>();
  return (navigator) => {
    if (!states.has(navigator)) states.set(navigator, create(navigator));
    return states.get(navigator) as State;
  };
}
