// The order in which the features' hooks run, whichever is used first. The core's own have 0, and
// `onNavigated` comes last. These are separate exports, so that an app bundles only those it uses.

export const modal = 1;
export const keepAlive = 2;
export const blockers = 3;
export const cache = 4;
export const defer = 5;
export const refresh = 6;
export const forms = 7;
export const panes = 8;
export const ahead = 9;
