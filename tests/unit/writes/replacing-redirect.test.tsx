import { createMemoryHistory, navigate, redirect, useAction } from "preact-signpost";
import { describe, expect, test, vi } from "vitest";
import { answerableRuns } from "../../support/action-app.tsx";
import { open, page } from "../../support/app.tsx";
import { flush } from "../../support/async.ts";

describe("a redirect that replaces, while Back is still loading,", () => {
  async function redirectedApp(thrown) {
    const [loads, runs, leave] = [answerableRuns(), answerableRuns(), vi.fn()];
    let remove;
    function Record() {
      remove = useAction(runs);
    }
    const routes = {
      slow: page("/slow", { loader: loads.run }),
      list: page("/list"),
      record: page("/record", { renderComponent: () => <Record /> }),
    };
    const app = open(routes, "/slow", { history: { ...createMemoryHistory("/slow"), leave } });
    await loads.answerAll();
    await navigate("/record");
    remove.submit();
    navigate(-1);
    await flush();
    runs[0].reject(thrown);
    await flush();
    return { ...app, loads, leave };
  }

  test("gives way to that Back", async () => {
    const { address, loads, text } = await redirectedApp(redirect("/list", { replace: true }));
    await loads.answerAll();
    expect([address(), text()]).toEqual(["/slow", "/slow"]);
  });

  test("leaves that entry alone if it has signedOut", async () => {
    const { address, loads } = await redirectedApp(
      redirect("/list", { replace: true, signedOut: true }),
    );
    expect(address()).toBe("/list");
    navigate(-1);
    await loads.answerAll();
    expect(address()).toBe("/slow");
  });

  test.each([false, true])("also if it is external (signedOut: %s)", async (signedOut) => {
    const href = "https://other.example/";
    const { leave } = await redirectedApp(
      redirect(href, { external: true, replace: true, signedOut }),
    );
    expect(leave.mock.calls).toEqual([[href, false]]);
  });
});
