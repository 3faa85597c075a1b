import { type ComponentChildren, h } from "preact";
import { DEFINITION, type DefinitionOptions } from "../../base/match/definition.js";
import { readAddress } from "../../base/match/read-address.js";
import { createDefinition } from "../../base/match/resolve.js";
import { type Args, writeAddress } from "../../base/match/write-address.js";
import { forwardRef } from "../../base/preact/forward-ref.js";
import { NO_MOUNT, NO_ORIGIN, parseUrl } from "../../base/url/location.js";
import type { Values } from "../../base/url/values.js";
import { clicksToLeave } from "../../view/link/clicks.js";
import { after, type LinkOptions, withoutParams } from "../../view/link/link.js";
import type {
  AddressOptions,
  InferredTypes,
  MaybeValidator,
  RootTypes,
} from "../../view/route/option-types.js";
import type {
  LinkAttributes,
  Route,
  RouteArgs,
  RouteTypes,
  WithArgs,
} from "../../view/route/route-types.js";

type ExternalArgs<T extends RouteTypes> = Omit<RouteArgs<T>, "historyState">;

/** A page or endpoint that the app links to, and does not render. */
export interface ExternalRoute<T extends RouteTypes>
  extends Pick<Route<T>, "~definition" | "pattern" | "parse"> {
  /** A plain `<a href>`, whose clicks are the browser's. */
  Link(
    props: ExternalArgs<T> & Omit<LinkAttributes, keyof LinkOptions | keyof T["linkParams"]>,
  ): ComponentChildren;
  href(...call: WithArgs<ExternalArgs<T>>): string;
}

/**
 * Declares an address outside the app. The router's base is not added to it.
 *
 * @example
 * const invoice = createExternalRoute({ routePattern: "/api/invoices/[id].pdf" });
 */
export function createExternalRoute<
  Pattern extends string,
  Params extends MaybeValidator = undefined,
  Query extends MaybeValidator = undefined,
  Hash extends MaybeValidator = undefined,
>(
  options: Omit<
    AddressOptions<Pattern, RootTypes, Params, Query, Hash, undefined>,
    "parent" | "stateValidator"
  > & {
    /** Such as `https://docs.example`. The app's own by default. */
    origin?: string | undefined;
  },
): ExternalRoute<InferredTypes<Pattern, RootTypes, Params, Query, Hash, undefined>> {
  const definition = createDefinition(options as unknown as DefinitionOptions, false, "external");
  const origin =
    options.origin === undefined ? "" : checkOrigin(options.origin, definition.pattern);
  const href = (args: Args = {}): string => origin + writeAddress(definition, args, NO_MOUNT);

  function Link(props: Args): ComponentChildren {
    const { queryParams: _query, urlHash: _hash, ...attributes } = withoutParams(definition, props);
    after(attributes, "onClick", (event) => clicksToLeave.add(event));
    // By this `interceptLinks` knows not to preload it.
    Object.assign(attributes.onClick as object, { isExternal: true });
    try {
      attributes.href = href(props);
    } catch (error) {
      console.error(error);
    }
    return h("a", attributes);
  }

  function parse(given: string): Values | undefined {
    const isElsewhere = origin && parseUrl(given, origin)?.origin !== origin;
    return isElsewhere ? undefined : readAddress(definition, given, NO_MOUNT);
  }

  const { pattern } = definition;
  return { [DEFINITION]: definition, pattern, href, Link: forwardRef(Link), parse } as never;
}

function checkOrigin(given: string, pattern: string): string {
  const url = parseUrl(given, NO_ORIGIN);
  if (url && /^https?:\/\//i.test(given) && url.href === `${url.origin}/`) return url.origin;
  throw new Error(
    `The origin of "${pattern}" must be http(s) with no path, as "https://docs.example" is, and not "${given}".`,
  );
}
