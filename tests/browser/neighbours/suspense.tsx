import { signal } from "@preact/signals";
import { lazy, Suspense } from "preact/compat";
import { useEffect } from "preact/hooks";
import isoLazy from "preact-iso/lazy";
import { createLayout, createRoute } from "preact-signpost";

window.loads = 0;
const loader = async () => ++window.loads;

/** The test ends the import, with `arrive()` or `fail()`. */
const imported = new Promise((resolve, reject) => {
  window.arrive = () => resolve({ default: () => <h1>Lazy</h1> });
  window.fail = () => reject(new Error("no chunk"));
});
const Lazy = (window.usesIso ? isoLazy : lazy)(() => imported);

// A signal, because Preact 10 itself drops the hook state of a tree that Suspense parks.
const isOpen = signal(false);

const shell = createLayout({
  routePattern: "/",
  renderPending: () => <p>pending</p>,
  renderComponent: ({ children }) => <main>shell {children}</main>,
});
const bounded = createLayout({
  routePattern: "/bounded",
  renderComponent: ({ children }) => <Suspense fallback={<p>inner</p>}>{children}</Suspense>,
});
const page = (routePattern, renderComponent, parent = shell) =>
  createRoute({ parent, routePattern, loader, renderComponent });

export const suspenseRoutes = {
  home: page("/", () => (
    <>
      <h1>Home</h1>
      <suspenseRoutes.lazy.Link>link</suspenseRoutes.lazy.Link>
    </>
  )),
  lazy: page("/lazy", () => (
    <>
      page <Lazy />
    </>
  )),
  inner: page("/", () => <Lazy />, bounded),
  widget: page("/widget", () => (
    <>
      text
      <input />
      <button type="button" onClick={() => Object.assign(isOpen, { value: true })}>
        open
      </button>
      {isOpen.value && <Lazy />}
    </>
  )),
  messy: page("/messy", () => {
    useEffect(() => () => JSON.parse("{"), []);
    return <h1>Messy</h1>;
  }),
};
