import { useSignal } from "@preact/signals";
import { type ComponentChildren, h, render, type VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { RouterCore } from "../core/session/routers.js";
import { useCore } from "../view/outlet/context.js";
import { Levels } from "./levels.js";
import { Navigations } from "./navigations.js";
import { followModals, makeRoom } from "./placement.js";
import { RouteTree } from "./route-tree.js";
import { STYLES } from "./styles.js";
import { UrlTester } from "./url-tester.js";

/** The panel is a tree of its own in a shadow root, so that neither side's styles or errors cross. */
export function Devtools(): ComponentChildren {
  const router = useCore();
  const host = useRef<HTMLElement>(null);
  useEffect(() => {
    const element = host.current as HTMLElement;
    const root = element.shadowRoot ?? element.attachShadow({ mode: "open" });
    const container = document.createElement("div");
    container.style.display = "contents";
    const stop = followModals(router.navigator, container, root);
    render(<Panel router={router} />, container);
    return () => {
      render(null, container);
      stop();
    };
  }, [router]);
  return h("signpost-devtools", { ref: host });
}

function Panel({ router }: { router: RouterCore }): VNode {
  const isOpen = useSignal(false);
  const toggle = useRef<HTMLButtonElement>(null);
  useEffect(() => (isOpen.value ? makeRoom() : undefined), [isOpen.value]);

  function onKeyDown(event: KeyboardEvent): void {
    // Typing here must not set off the app's shortcuts.
    event.stopPropagation();
    if (event.key !== "Escape" || !isOpen.value) return;
    // A dialog around the panel stays open.
    event.preventDefault();
    isOpen.value = false;
    toggle.current?.focus();
  }

  return (
    <aside aria-label="Router devtools" onKeyDown={onKeyDown}>
      <style>{STYLES}</style>
      <button
        type="button"
        class="toggle"
        ref={toggle}
        aria-expanded={isOpen.value}
        onClick={() => {
          isOpen.value = !isOpen.value;
        }}
      >
        <svg viewBox="0 0 16 16" aria-hidden="true">
          <path d="M7 1h2v2h4l2 2.5L13 8H9v7H7V8H2V3h5z" />
        </svg>
        Router
      </button>
      {isOpen.value && (
        <div class="panel">
          <Column title="Routes">
            <UrlTester router={router} />
            <RouteTree router={router} />
          </Column>
          <Column title="Shown">
            <Levels router={router} />
          </Column>
          <Column title="Navigations">
            <Navigations router={router} />
          </Column>
        </div>
      )}
    </aside>
  );
}

function Column({ title, children }: { title: string; children: ComponentChildren }): VNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, which the keyboard must be able to do.
    <section aria-label={`Router: ${title}`} tabIndex={0}>
      <h2>{title}</h2>
      {children}
    </section>
  );
}
