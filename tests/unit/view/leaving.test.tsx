import { Component } from "preact";
import { useEffect, useLayoutEffect } from "preact/hooks";
import { createLayout, navigate } from "preact-signpost";
import { describe, expect, test, vi } from "vitest";
import { captureErrors, open, page, thrower } from "../../support/app.tsx";

const fail = thrower(new Error("clean-up"));
class Unmounts extends Component {
  componentWillUnmount = fail;
  render = () => null;
}
const shell = createLayout({ routePattern: "/", renderComponent: ({ children }) => children });

describe.each([
  ["in a layout", { parent: shell }],
  ["alone", {}],
])("a page that leaves, %s", (_, options) => {
  test.each([
    ["an effect's clean-up", () => useEffect(() => fail, [])],
    ["a layout effect's clean-up", () => useLayoutEffect(() => fail, [])],
    ["componentWillUnmount", () => <Unmounts />],
  ])("has what %s throws logged, each time, and the next one shows", async (_, renderComponent) => {
    vi.useFakeTimers();
    const errors = captureErrors();
    const { text } = open({
      home: page("/", { ...options, renderComponent }),
      next: page("/next", options),
    });
    for (const count of [1, 2]) {
      await vi.advanceTimersByTimeAsync(200);
      expect(await navigate("/next")).toBe(true);
      await vi.advanceTimersByTimeAsync(200);
      expect([text(), errors()]).toEqual(["/next", Array(count).fill("Error: clean-up")]);
      await navigate("/");
    }
    await navigate("/next");
    await vi.advanceTimersByTimeAsync(200);
  });
});
