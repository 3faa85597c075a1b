import type { ComponentChildren } from "preact";
import { IS_FULL_BUILD } from "../base/build.js";
import { observeRouters } from "../core/session/routers.js";
import { Devtools } from "./devtools.js";
import { timelineOf } from "./timeline.js";

// On import, so that the timeline has the first load too.
if (IS_FULL_BUILD) observeRouters(({ navigator }) => timelineOf(navigator));

/** A button that opens a panel about the router. The production build renders nothing. */
export const RouterDevtools: () => ComponentChildren = IS_FULL_BUILD ? Devtools : () => null;
