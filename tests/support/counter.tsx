import { useState } from "preact/hooks";
import { flush } from "./async.ts";

export function Counter({ label = "" }) {
  const [count, setCount] = useState(0);
  return (
    <button type="button" onClick={() => setCount(count + 1)}>
      {label}
      {count}
    </button>
  );
}

export async function press(root) {
  root.querySelector("button").click();
  await flush();
}
