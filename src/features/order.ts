/**
 * The order in which the features' hooks run, whichever is used first. The core's own have 0, and
 * `onNavigated` comes last.
 */
export const ORDER = {
  modal: 1,
  keepAlive: 2,
  blockers: 3,
  cache: 4,
  defer: 5,
  refresh: 6,
  forms: 7,
  panes: 8,
  ahead: 9,
} as const;
