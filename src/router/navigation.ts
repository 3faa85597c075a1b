import { showPage, update } from "./commit.js";
import { hasWindow } from "./has-window.js";
import { abortJob, run } from "./job.js";
import { countKept } from "./level.js";
import { type LoadedPage, loadPage } from "./load-page.js";
import type { Intent, Navigation, RouterState } from "./state.js";
import { aim, editedTarget, type Target } from "./target.js";
import { Redirect } from "./thrown.js";

const PENDING_DELAY = 200;

/** Every navigation starts here: past the blockers, then guard, load and commit. */
export function request(router: RouterState, intent: Omit<Intent, "resolve">): Promise<boolean> {
  return new Promise((resolve) => {
    if (!router.stopListening) {
      resolve(false);
    } else if (intent.options.silent && intent.write) {
      writeHistory(router, intent);
      resolve(true);
    } else {
      update(() => (router.gate ?? begin)(router, { ...intent, resolve }));
    }
  });
}

/** Starts loading, and commits before it returns if there is nothing to wait for. */
export function begin(router: RouterState, intent: Intent): void {
  const navigation: Navigation = { intent, target: intent.target, tasks: new Set() };
  supersede(router, navigation);
  if (!router.table) {
    // No `<Router>` has given the routes yet, so only the address can move.
    commit(router, navigation, blank(intent.target));
    return;
  }

  run(navigation, loadPage(router, navigation, intent.trail), (result) =>
    update(() => {
      if (result instanceof Redirect) follow(router, navigation, result);
      else if (!intent.options.viewTransition || !router.host) commit(router, navigation, result);
      else {
        clearTimeout(navigation.timer);
        router.host.transition(() => {
          update(() => commit(router, navigation, result));
          return whenRendered(router);
        });
      }
    }),
  );
  if (navigation.isOver) return;

  intent.since ??= Date.now();
  const delay = intent.since + PENDING_DELAY - Date.now();
  if (!router.page.peek().arrival) showPlaceholder(router, navigation);
  else navigation.timer = setTimeout(showPlaceholder, delay, router, navigation);
}

/** Ends the pending navigation, if there is one, in favour of `next`. */
export function supersede(router: RouterState, next?: Navigation): void {
  const previous = router.navigation.peek();
  // First, because a listener for the abort may navigate in turn.
  router.navigation.value = next;
  if (!previous) return;
  clearTimeout(previous.timer);
  previous.intent.resolve(false);
  abortJob(previous);
}

function showPlaceholder(router: RouterState, { target, depth: slow = 0 }: Navigation): void {
  const page = router.page.peek();
  const { steps } = target;
  const depth = countKept(page, target);
  // The view of the level that is slow or of its layouts, else that of a level inside it.
  const nearestFirst = [...steps.slice(0, slow + 1).reverse(), ...steps.slice(slow + 1)];
  const owner = nearestFirst.find((step) => step.definition.renderPending);
  if (depth < steps.length && (owner || !page.arrival || router.host?.hasPendingView())) {
    router.host?.leave();
    router.placeholder.value = { depth, owner };
  }
}

function commit(
  router: RouterState,
  navigation: Navigation,
  { page, levels }: LoadedPage,
  leavesFor?: string,
): void {
  if (navigation.isOver) return;
  const { intent } = navigation;
  const { isLink, options, trail, since: startedAt = Date.now() } = intent;
  end(router, navigation);

  router.host?.leave(page);
  const entryKey = writeHistory(router, intent);
  const redirect = leavesFor ?? (trail && page.target.location.href);
  if (router.table) page.arrival = { isLink, options, redirect, entryKey, startedAt };
  showPage(router, page, levels);
  intent.resolve(whenRendered(router));
}

function blank(target: Target): LoadedPage {
  return { page: { target, entries: [] }, levels: [] };
}

function end(router: RouterState, navigation: Navigation): void {
  navigation.isOver = true;
  if (navigation.timer) clearTimeout(navigation.timer);
  router.navigation.value = undefined;
}

/** Returns the key of the entry that the history is then at. */
function writeHistory(
  router: RouterState,
  { target, write, build }: Pick<Intent, "target" | "write" | "build">,
): string {
  router.offset = 0;
  const { history } = router;
  if (!write) return history.read().key;
  const edited = editedTarget(router);
  router.knownUrl = edited && build ? build(edited) : target.url;
  return history.write(router.knownUrl, target.location.state, write === "replace");
}

async function whenRendered(router: RouterState): Promise<boolean> {
  // A `<Router>` that is in its first render has mounted by the next microtask.
  await undefined;
  await router.host?.rendered();
  return true;
}

function follow(
  router: RouterState,
  navigation: Navigation,
  { href, kind, state }: Redirect,
): void {
  const { intent, target } = navigation;
  const shown = router.page.peek();
  const isFirstLoad = !shown.arrival && !intent.write;
  const write = intent.write ?? "replace";

  // A server answers with the redirect, and a browser is about to leave: neither loads the target.
  if (kind === "external" || (isFirstLoad && !hasWindow())) {
    if (isFirstLoad) {
      commit(router, navigation, blank(target), kind ? href : router.prefix + href);
      abortJob(navigation);
    } else {
      supersede(router);
      router.placeholder.value = undefined;
    }
    if (kind) router.history.leave?.(href, write === "replace");
    return;
  }

  // Blockers were asked already if the path was to change, and the history's own moves cannot wait.
  const ignoreBlockers =
    intent.options.ignoreBlockers || !intent.write || target.path !== shown.target.path;
  end(router, navigation);
  abortJob(navigation);
  intent.resolve(
    request(router, {
      ...intent,
      target: aim(router, href, state),
      build: undefined,
      options: { ...intent.options, ignoreBlockers },
      trail: [...(intent.trail ?? []), target.url],
      write,
    }),
  );
}
