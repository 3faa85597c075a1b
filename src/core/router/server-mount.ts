// Which base a bare `href` has on a server, where each request has a router and none is current.
import { IS_FULL_BUILD } from "../../base/build.js";
import { warnAnywhere } from "../../base/help/warn.js";
import type { Definition } from "../../base/match/definition.js";
import type { Site } from "../../base/match/match.js";
import { serving } from "../../base/match/serving.js";
import { followContext } from "../../base/preact/rendering.js";
import { type Mount, NO_MOUNT } from "../../base/url/location.js";
import type { RouterCore } from "../session/routers.js";
import { RouterContext, withoutRouters } from "./current.js";

/** `preact-signpost/server` sets `current`, which gives the site of the request that is running. */
export const requestScope: { current?(): Site | undefined } = {};

/** On a server, the router of the component that is rendering, and the site of its request. */
export const rendering: { router?: RouterCore | undefined; request?: Site | undefined } = {};

/** For each embedded router, the site of the app around it, once it has been rendered there. */
export const hosts: WeakMap<Site, Site | undefined> = /* @__PURE__ */ new WeakMap();

/** The mount of the newest router. It has no routes, so that they can be collected. */
let newest: Mount | undefined;
let otherBase: string | undefined;

export function registerOnServer({ site, isEmbedded }: RouterCore): void {
  if (withoutRouters.mountOf !== mountOnServer) {
    withoutRouters.mountOf = mountOnServer;
    // Before anything renders: a server's renderer reads Preact's hooks as it starts.
    followContext(RouterContext, (router) => {
      if (router === rendering.router) return;
      rendering.router = router;
      rendering.request = router && requestScope.current?.();
    });
  }
  if (isEmbedded) hosts.set(site, undefined);
  else {
    if (IS_FULL_BUILD && newest && newest.base !== site.base) otherBase = newest.base;
    newest = { ...site, table: undefined } as Mount;
  }
}

function mountOnServer(definition: Definition): Mount {
  const request = requestScope.current?.();
  // A render that has suspended leaves its router behind, where another request could find it.
  const rendered = rendering.request === request ? rendering.router?.site : undefined;
  let site = serving.site ?? rendered ?? request;
  // A widget links to the routes of its host too.
  while (site && hosts.has(site) && !site.table?.ids.has(definition)) site = hosts.get(site);
  if (IS_FULL_BUILD && !site && otherBase !== undefined) {
    warnAnywhere(
      "bases",
      `This server has routers with the bases "${otherBase || "/"}" and "${newest?.base || "/"}", and an href of "${definition.pattern}" was made outside them all, so it has the base of the newest. Make it while rendering, or in a guard or loader before the first await.`,
    );
  }
  return site ?? newest ?? NO_MOUNT;
}
