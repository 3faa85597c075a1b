import type { VNode } from "preact";
import { Router } from "preact-signpost";

export function App(): VNode {
  return (
    <Router>
      <h1>No such note</h1>
    </Router>
  );
}
