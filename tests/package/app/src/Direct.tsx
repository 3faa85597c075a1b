import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";

export function Frame({ children }: { children: ComponentChildren }) {
  return <div title="first frame">{children}</div>;
}

export function Direct() {
  const [count, setCount] = useState(0);
  return (
    <button type="button" onClick={() => setCount(count + 1)}>
      First direct {count}
    </button>
  );
}
