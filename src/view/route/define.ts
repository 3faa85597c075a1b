import { untracked } from "@preact/signals";
import { h } from "preact";
import { IS_FULL_BUILD } from "../../base/build.js";
import { checkLink, checkQuery } from "../../base/help/check-links.js";
import { checkPattern } from "../../base/help/check-routes.js";
import {
  DEFINITION,
  type Definition,
  type DefinitionOptions,
} from "../../base/match/definition.js";
import type { Match } from "../../base/match/match.js";
import { readAddress } from "../../base/match/read-address.js";
import { createDefinition, resolve } from "../../base/match/resolve.js";
import { type Args, writeAddress } from "../../base/match/write-address.js";
import { forwardRef } from "../../base/preact/forward-ref.js";
import { NO_MOUNT } from "../../base/url/location.js";
import type { Values } from "../../base/url/values.js";
import { Redirect, type RedirectOptions } from "../../core/data/thrown.js";
import { followLink, preload } from "../../core/navigate/actions.js";
import type { NavigateOptions } from "../../core/navigate/navigation.js";
import { mountOf, routerOf } from "../../core/router/current.js";
import { useLink } from "../link/link.js";
import { Outlet } from "../outlet/outlet.js";
import { type Patch, writeQueryParams } from "../query/query-write.js";
import { createHooks, findLevel } from "./hooks.js";
import { applyEdit } from "./hot-routes.js";

export function defineLayout(options: DefinitionOptions, isAsync: boolean): object {
  const definition = createDefinition(options, isAsync, "layout");
  const edited = IS_FULL_BUILD && applyEdit(definition, options);
  if (edited) return edited;
  definition.outlet = () => h(Outlet, { depth: definition.chain.length });
  return withSharedMembers(definition, {});
}

export function defineRoute(options: DefinitionOptions, isAsync: boolean): object {
  const definition = createDefinition(options, isAsync, "route");
  const edited = IS_FULL_BUILD && applyEdit(definition, options);
  if (edited) return edited;
  const Link = (props: Args) => useLink(resolve(definition), props);

  return withSharedMembers(definition, {
    Link: forwardRef(Link),
    href(args: Args = {}): string {
      const mount = mountOf(definition);
      const url = writeAddress(definition, args, mount);
      if (IS_FULL_BUILD) checkQuery(definition, args.queryParams, url);
      return mount.prefix + url;
    },
    routeTo(args: Args = {}, options?: NavigateOptions): Promise<boolean> {
      const { site, navigator } = routerOf(definition);
      const build = ({ query }: Match): string => {
        const url = writeAddress(definition, args, site, query, options?.keepQueryParams);
        if (IS_FULL_BUILD) checkLink(site, definition, args.queryParams, url);
        return url;
      };
      return followLink(navigator, build, args.historyState, options);
    },
    preload(args: Args = {}): Promise<void> {
      const { site, navigator } = routerOf(definition);
      return preload(navigator, writeAddress(definition, args, site), args.historyState);
    },
    redirect: (args: Args = {}, options?: RedirectOptions): Redirect =>
      new Redirect(writeAddress(definition, args, NO_MOUNT), {
        ...options,
        args,
        write: (site) => writeAddress(definition, args, site),
      }),
    parse: (href: string): Values | undefined => readAddress(definition, href, mountOf(definition)),
  });
}

function withSharedMembers(definition: Definition, members: object): object {
  if (IS_FULL_BUILD) checkPattern(definition.routePattern);
  definition.route = Object.assign(members, createHooks(definition), {
    [DEFINITION]: definition,
    pattern: definition.pattern,
    setQueryParams(patch: Patch, options?: NavigateOptions): Promise<boolean> {
      const router = routerOf(definition);
      const live = untracked(() => findLevel(router, [router.screen], definition));
      return writeQueryParams(router.navigator, live, patch, options);
    },
  });
  if (definition.pattern) return members;
  return Object.defineProperty(members, "pattern", { get: () => resolve(definition).pattern });
}
