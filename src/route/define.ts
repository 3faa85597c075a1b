import { untracked } from "@preact/signals";
import { h } from "preact";
import { Redirect } from "../load/thrown.js";
import { DEFINITION, type Definition } from "../match/definition.js";
import { readAddress } from "../match/read-address.js";
import { type Args, writeAddress } from "../match/write-address.js";
import { followLink, preload } from "../navigate/actions.js";
import type { NavigateOptions } from "../navigate/navigation.js";
import { type Patch, writeQueryParams } from "../query/query-write.js";
import { mountOf, routerOf } from "../router/current.js";
import { joinPatterns, parsePattern } from "../url/pattern.js";
import type { Values } from "../url/values.js";
import { useLink } from "../view/link.js";
import { Outlet } from "../view/outlet.js";
import { forwardRef } from "../view/preact-internals.js";
import { createHooks, findLevel } from "../view/route-hooks.js";

/** The options of a route or layout, without their types. */
export interface UntypedOptions extends Pick<Definition, "renderComponent"> {
  routePattern: string;
  parent?: { [DEFINITION]: Definition };
}

export function defineLayout(options: UntypedOptions, isAsync: boolean): object {
  const definition = define(options, isAsync, true);
  definition.outlet = () => h(Outlet, { depth: definition.chain.length });
  return sharedMembers(definition);
}

export function defineRoute(options: UntypedOptions, isAsync: boolean): object {
  const definition = define(options, isAsync, false);
  const Link = (props: Args) => useLink(definition, props);

  return Object.assign(sharedMembers(definition), {
    Link: forwardRef(Link),
    href(args: Args = {}): string {
      const { prefix, base } = mountOf(definition);
      return prefix + writeAddress(definition, args, base);
    },
    routeTo(args: Args = {}, options?: NavigateOptions): Promise<boolean> {
      const { site, navigator } = routerOf(definition);
      return followLink(
        navigator,
        ({ query }) => writeAddress(definition, args, site.base, query, options?.keepQueryParams),
        args.historyState,
        options,
      );
    },
    preload(args: Args = {}): Promise<void> {
      const { site, navigator } = routerOf(definition);
      return preload(navigator, writeAddress(definition, args, site.base), args.historyState);
    },
    redirect: (args: Args = {}): Redirect =>
      new Redirect(writeAddress(definition, args, ""), "route", args.historyState),
    parse: (href: string): Values | undefined => readAddress(definition, href, mountOf(definition)),
  });
}

function define(options: UntypedOptions, isAsync: boolean, isLayout: boolean): Definition {
  const parent = options.parent?.[DEFINITION];
  if (options.parent && !parent?.isLayout) {
    throw new Error(
      `The parent of "${options.routePattern}" is not a layout. Make it with createLayout.`,
    );
  }
  if (!options.parent && "parent" in options) {
    console.error(
      `The parent of "${options.routePattern}" is undefined, so it has no layout and no guard from one. Is there a circular import?`,
    );
  }
  const pattern = joinPatterns(parent?.pattern ?? "/", options.routePattern);
  const segments = parsePattern(pattern);
  const definition: Definition = {
    pattern,
    patterns: `${parent ? `${parent.patterns} ` : ""}${pattern}${isLayout ? " layout" : ""}`,
    segments,
    names: segments.map((segment) => segment.name as string).filter(Boolean),
    chain: [],
    validating: parent?.validating ?? [],
    isAsync,
    isLayout,
    ...options,
  };
  definition.omitDefaults ??= parent?.omitDefaults;
  definition.chain = [...(parent?.chain ?? []), definition];
  if (definition.paramsValidator) definition.validating = [...definition.validating, definition];
  return definition;
}

function sharedMembers(definition: Definition): object {
  return Object.assign(createHooks(definition), {
    [DEFINITION]: definition,
    pattern: definition.pattern,
    setQueryParams(patch: Patch, options?: NavigateOptions): Promise<boolean> {
      const router = routerOf(definition);
      const live = untracked(() => findLevel(router, definition));
      return writeQueryParams(router.navigator, live, patch, options);
    },
  });
}
