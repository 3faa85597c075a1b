import { Fragment, h } from "preact";
import { Suspense } from "preact/compat";
import { useState } from "preact/hooks";
import { createLayout, createRoute, Router } from "preact-signpost";

function Counter() {
  const [count, setCount] = useState(0);
  return <input type="button" name={`${count}`} onClick={() => setCount(count + 1)} />;
}

const Nothing = () => null;

/**
 * An app whose root, layout and page are trees of `[kind, children]`. Each `lazy` node suspends
 * until a promise from `gate` settles, and `slot` is the place of the next level.
 */
export function createAnyApp({ root, layout, page }, gate) {
  const waits = new Map();
  function Part({ node, slot }) {
    if (node[0] === "lazy" && gate) {
      if (!waits.has(node)) {
        const settled = gate().then(() => waits.set(node, undefined));
        waits.set(node, settled);
      }
      if (waits.get(node)) throw waits.get(node);
    }
    return renderAll(Fragment, node[1], slot);
  }

  function renderAll(type, nodes, slot) {
    return h(type, null, ...nodes.map((node) => renderOne(node, slot)));
  }

  function renderOne(node, slot) {
    const [kind, children] = node;
    if (kind === "div" || kind === "section") return renderAll(kind, children, slot);
    if (kind === "suspense") return renderAll(Suspense, children, slot);
    const leaves = { slot, text: "text", nothing: <Nothing />, counter: <Counter /> };
    return children ? <Part node={node} slot={slot} /> : leaves[kind];
  }

  const parent = createLayout({
    routePattern: "/",
    renderComponent: ({ children }) => renderAll(Fragment, layout, children),
  });
  const routes = {
    home: createRoute({
      parent,
      routePattern: "/",
      renderComponent: () => renderAll(Fragment, page),
    }),
    other: createRoute({ parent, routePattern: "/other", renderComponent: () => <hr /> }),
  };
  const App = () => renderAll(Fragment, root, <Router />);
  return { app: <App />, routes };
}
