import { effect } from "@preact/signals";
import { navigate } from "preact-signpost";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { captureErrors, open } from "../../support/app.tsx";
import { basic } from "../../support/slow-routes.tsx";

describe("navigate", () => {
  test.each([
    ["/a?x=1#y", "/a?x=1#y"],
    ["2", "/a/2"],
    ["../a", "/a"],
    ["?q=é", "/a/1?q=%C3%A9"],
    ["#x", "/a/1?old=1#x"],
    [`${location.origin}/a`, "/a"],
  ])("reads %s as an anchor would", async (to, href) => {
    const { router, address } = open(basic, "/a/1?old=1");
    expect(await navigate(to)).toBe(true);
    expect([router.location.value.href, address()]).toEqual([href, href]);
  });

  test.each([
    "//x.example/app/a",
    "/\\x.example/app",
    "\\\\x.example",
    "/\t/x.example",
    " //x.example",
    "/.//x.example",
    "/app/..//x.example",
    "https://x.example/app",
    `${location.origin}@x.example/app`,
    `blob:${location.origin}/app`,
    "javascript:alert(1)",
    "JaVa\nScript:alert(1)",
    "data:text/html,x",
    "http://",
    "/application",
    "/app/../a",
    "/app/%2e%2e/a",
    undefined,
  ])("refuses %j, and says why", async (to) => {
    const errors = captureErrors();
    const { address } = open(basic, "/app/a", { base: "/app" });
    expect(await navigate(to)).toBe(false);
    expect(address()).toBe("/app/a");
    expect(errors()[0]).toContain("outside the app");
  });

  test.each(["/.//x.example", "/a/..//x.example", `${location.origin}//x.example`])(
    "refuses %s, whose path would name a host",
    async (to) => {
      captureErrors();
      open(basic);
      expect(await navigate(to)).toBe(false);
    },
  );

  test("refuses state that cannot be cloned", async () => {
    const errors = captureErrors();
    const { address } = open(basic);
    expect(await navigate("/a", { historyState: { run() {} } })).toBe(false);
    expect(address()).toBe("/");
    expect(errors()[0]).toContain("historyState");
  });

  test("goes a number of entries, and resolves false where there is none", async () => {
    const { text } = open(basic);
    await navigate("/a");
    await navigate("/a/1");
    expect([await navigate(-2), text()]).toEqual([true, "/"]);
    expect([await navigate(-1), await navigate(3), text()]).toEqual([false, false, "/"]);
    expect([await navigate(1), text()]).toEqual([true, "/a"]);
  });

  test.each([
    ["with replace", "/a/1", { replace: true }],
    ["to the address already shown", "/a", {}],
  ])("%s adds no entry", async (_, to, options) => {
    const { text } = open(basic);
    await navigate("/a");
    await navigate(to, options);
    await navigate(-1);
    expect(text()).toBe("/");
  });

  test("keeps query params on request", async () => {
    const { address } = open(basic, "/?a=1&b=2&c=3");
    await navigate("/a?b=9#x", { keepQueryParams: ["a", "b"] });
    expect(address()).toBe("/a?a=1&b=9#x");
    await basic.home.routeTo({}, { keepQueryParams: true });
    expect(address()).toBe("/?a=1&b=9");
  });

  test("with silent, writes the address and changes no signal", async () => {
    const { router, address, text } = open(basic);
    const before = router.location.value;
    expect(await navigate("/a", { silent: true })).toBe(true);
    expect([address(), text()]).toEqual(["/a", "/"]);
    expect(router.location.value).toBe(before);
  });

  test("inside an effect does not subscribe it", async () => {
    open(basic);
    const run = vi.fn(() => void basic.a.routeTo());
    onTestFinished(effect(run));
    await navigate("/");
    expect(run).toHaveBeenCalledOnce();
  });

  test("survives an effect of the app that throws", async () => {
    const errors = captureErrors();
    const { router, text } = open(basic);
    onTestFinished(
      effect(() => {
        if (router.location.value.pathname === "/a") throw new Error("effect");
      }),
    );
    expect([await navigate("/a"), text(), errors()]).toEqual([true, "/a", ["Error: effect"]]);
  });
});
