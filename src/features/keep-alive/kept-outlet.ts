import { computed, effect, type ReadonlySignal, type Signal } from "@preact/signals";
import { type ComponentChildren, h } from "preact";
import { useContext, useLayoutEffect, useRef } from "preact/hooks";
import { hidden, isInside, useComponent } from "../../base/preact/component.js";
import { vnodeOf } from "../../base/preact/vnodes.js";
import type { Level } from "../../core/load/page.js";
import { select } from "../../core/load/props.js";
import type { ScrollPlan } from "../../core/navigate/navigator.js";
import type { Screen, ScreenView } from "../../core/navigate/screen.js";
import { OutletContext, type OutletScope } from "../../view/outlet/context.js";
import { NO_BOX } from "../pages/dialogs.js";
import { deriveScreen, Scope } from "../pages/scope.js";
import { manageVisibility } from "./visibility.js";

/** A level that is hidden, with those inside it. */
export interface KeptPage {
  screen: Screen;
  depth: number;
  live: Signal<Level>;
  /** The layout around it. */
  mountedIn: Signal<Level> | undefined;
  /** The history entry that it was left from. */
  entryKey: string | undefined;
  index: number | undefined;
  /** The results of the last load that was to show it again. */
  triedBy?: object;
  /** The refreshes to run when it returns, by the level's id. */
  refreshes: Map<string, () => void>;
}

interface OutletProps {
  kept: ReadonlySignal<KeptPage[]>;
  /** Each is called when a page has arrived in the DOM. */
  arrivals: Set<(plan: ScrollPlan) => void>;
  depth: number;
  renderContent(): ComponentChildren;
}

/** An outlet, and after it the level at its depth that is kept, whether shown or hidden. */
export function KeptOutlet(props: OutletProps): ComponentChildren {
  const { kept, depth, renderContent } = props;
  const scope = useContext(OutletContext) as OutletScope;
  const mounted = useRef<Signal<Level>[]>([]);
  const shown = select(() => {
    const level = scope.screens[0].page.value.levels[depth];
    // Under a modal's pending view, this is still the page beneath.
    return !scope.modalControls && level?.definition.keepAlive && level.live;
  });
  const isPending = select(() => scope.screens[0].pendingView.value?.depth === depth);
  const mountedIn = select(() => scope.screens[0].page.value.levels[depth - 1]?.live);
  const others = kept.value.filter(
    (page) => page.depth === depth && page.mountedIn === mountedIn && !scope.modalControls,
  );

  // Moving a node would lose its scroll position, so new pages only ever go in front.
  const lives = [...others.map(({ live }) => live), ...(shown ? [shown] : [])];
  const known = mounted.current.filter((live) => lives.includes(live));
  mounted.current = [...lives.filter((live) => !known.includes(live)), ...known];
  return [
    (!shown || isPending) && renderContent(),
    mounted.current.map((live) => h(Page, { ...props, key: live, live })),
  ];
}

function Page({
  kept,
  arrivals,
  depth,
  renderContent,
  live,
}: OutletProps & { live: Signal<Level> }): ComponentChildren {
  const outer = useContext(OutletContext) as OutletScope;
  const component = useComponent();
  const element = useRef<HTMLDivElement>(null);
  const ownScreen = (): Screen | undefined => kept.value.find((page) => page.live === live)?.screen;
  // A pending view only hides it.
  const isHidden = (): boolean =>
    !!ownScreen() || outer.screens[0].pendingView.value?.depth === depth;

  useLayoutEffect(() => {
    const visibility = manageVisibility(element.current as HTMLElement);
    const hides = computed(isHidden);
    let boundaries: OutletScope["boundaries"] = [];
    let wasHidden = false;
    // At once, before the next page is rendered beside it.
    const stop = effect(() => {
      if (hides.value) {
        if (!hidden.has(component)) visibility.hide();
        hidden.add(component);
        wasHidden = true;
      } else if (outer.screens[0].page.value.levels[depth]?.live === live) {
        if (hidden.delete(component)) visibility.show();
      }
    });
    function arrive(plan: ScrollPlan): void {
      const page = outer.router.screen.page.peek();
      if (isInside(hidden, vnodeOf(component))) {
        visibility.giveWay(page.match.location.hash);
        return;
      }
      visibility.restore(wasHidden && !page.beneath);
      if (wasHidden) {
        outer.boundaries.splice(depth, Infinity, ...boundaries);
        // After a pending view it returns in its own entry, where nothing else would scroll.
        plan.restores ||= !plan.startsOver;
      }
      boundaries = outer.boundaries.slice(depth);
      wasHidden = false;
    }
    arrivals.add(arrive);
    return () => {
      stop();
      arrivals.delete(arrive);
    };
  }, []);

  const createScope = (outer: OutletScope): Partial<OutletScope> => {
    const whileHidden = deriveScreen(
      () => ownScreen() ?? outer.screens[0],
      () => undefined,
    );
    return {
      get screens() {
        return isHidden() ? ([whileHidden] as [ScreenView]) : outer.screens;
      },
      get isInactive() {
        return outer.isInactive || isHidden();
      },
    };
  };
  return h("div", { ref: element, style: NO_BOX }, h(Scope, { createScope }, renderContent()));
}
