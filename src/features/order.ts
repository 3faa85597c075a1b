/**
 * The order in which the features' hooks run, whichever is used first. The core's own have 0, and
 * `onNavigated` comes last.
 */
export const ORDER = {
  blockers: 1,
  cache: 2,
  defer: 3,
  refresh: 4,
  forms: 5,
  panes: 6,
  ahead: 7,
} as const;
