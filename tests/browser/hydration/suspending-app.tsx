import { Fragment } from "preact";
import { Suspense } from "preact/compat";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { createLayout, createRoute, Router } from "preact-signpost";

function Counter({ id }) {
  const [count, setCount] = useState(0);
  return (
    <button type="button" id={id} onClick={() => setCount(count + 1)}>
      {count}
    </button>
  );
}

/**
 * An app in which `what` suspends until `gate` settles, and then renders `nodes` top nodes.
 * `suspense` says where a `<Suspense>` is. With `siblingNodes`, a component with that many top nodes
 * follows the page. `hasToasts` ends the app with a component that suspends too, and has no nodes.
 * `isPageBare` leaves out the page's own element. `mounts` counts the effects that are running.
 */
export function createSuspendingApp(settings, gate) {
  const { what, nodes, suspense, siblingNodes, hasToasts, isPageBare } = settings;
  const mounts = {};
  let outcome = gate ? undefined : {};
  const settled = gate?.then(
    () => (outcome = {}),
    (error) => (outcome = { error }),
  );
  function wait(name) {
    if (name === what && !outcome) throw settled;
    if (name === what && outcome.error) throw outcome.error;
  }
  function useMount(name, ref) {
    const count = () => {
      mounts[name] = (mounts[name] ?? 0) + (ref.current ? 1 : Number.NaN);
    };
    useLayoutEffect(count, []);
    useEffect(count, []);
  }

  function shaped(name, children) {
    const own = <Counter id={name} />;
    if (name !== what || nodes === 1) {
      return (
        <section class={name}>
          {own}
          {children}
        </section>
      );
    }
    if (!nodes) return children ?? null;
    return (
      <>
        <div class={name}>{own}</div>
        {nodes > 2 && "text"}
        <div class="second">{children}</div>
      </>
    );
  }
  const around = (place) => (suspense === place ? Suspense : Fragment);
  const [AroundApp, InLayout] = [around("around the app"), around("in the layout")];

  function Child({ name }) {
    wait(name);
    return shaped(name);
  }
  const Sibling = () => Array.from({ length: siblingNodes }, (_, at) => <hr key={at} />);
  function Toasts() {
    wait(what);
    return null;
  }
  function Shell({ children }) {
    const ref = useRef();
    useMount("shell", ref);
    return (
      <main ref={ref}>
        {children}
        <div class="after">after</div>
      </main>
    );
  }

  const layout = createLayout({
    routePattern: "/",
    renderComponent({ children }) {
      wait("layout");
      return shaped(
        "layout",
        <InLayout>
          {children}
          {siblingNodes !== undefined && <Sibling />}
        </InLayout>,
      );
    },
  });
  const routes = {
    home: createRoute({
      parent: layout,
      routePattern: "/",
      loader: () => "data",
      renderComponent({ loaderData }) {
        // Reading a prop subscribes to a signal, which lets Preact skip this component's renders.
        const data = <i>{loaderData}</i>;
        wait("page");
        const content = (
          <>
            <Child name="child" />
            {data}
          </>
        );
        return isPageBare ? content : shaped("page", content);
      },
    }),
    other: createRoute({ parent: layout, routePattern: "/other", renderComponent: () => "Other" }),
  };

  function App() {
    const ref = useRef();
    useMount("app", ref);
    // As many apps do, it renders again as soon as it has mounted.
    const [, setMounted] = useState(false);
    useLayoutEffect(() => setMounted(true), []);
    return (
      <AroundApp>
        <header ref={ref}>
          <Counter id="header" />
        </header>
        <Shell>
          <Router renderError={({ error }) => error.message} renderPending={() => "pending"}>
            <Child name="not-found page" />
          </Router>
        </Shell>
        {hasToasts && <Toasts />}
      </AroundApp>
    );
  }
  return { app: <App />, routes, mounts, path: what === "not-found page" ? "/none" : "/" };
}
