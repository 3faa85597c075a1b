import { navigate, redirect } from "preact-signpost";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { open, page, thrower } from "../../support/app.tsx";
import { view } from "../../support/logged-app.tsx";

describe("a redirect", () => {
  const login = page("/login", { searchParamsValidator: z.object({ next: z.string() }) });
  function guardedApp(href, options) {
    const session = { isOpen: false };
    const guard = async (_, { location }) => {
      if (!session.isOpen) {
        throw login.redirect({ queryParams: { next: location.href }, historyState: "why" });
      }
    };
    return {
      session,
      ...open({ login, home: page("/"), secret: page("/secret", { guard }) }, href, options),
    };
  }

  test("resolves true on its own page, with the base, and leaves no entry behind", async () => {
    const { router, text, address } = guardedApp("/app", { base: "/app" });
    expect([await navigate("/app/secret"), text(), address()]).toEqual([
      true,
      "/login",
      "/app/login?next=%2Fapp%2Fsecret",
    ]);
    expect(router.location.value.state).toBe("why");
    await navigate(-1);
    expect(text()).toBe("/");
  });

  test("replaces on the first load, and load() gives its href", async () => {
    const { router, text } = guardedApp("/secret");
    expect(await router.load()).toEqual({ status: 302, redirect: "/login?next=%2Fsecret" });
    expect([await navigate(-1), text()]).toEqual([false, "/login"]);
  });

  test.each([
    [
      "a navigation that replaces",
      () => navigate("/?x", { replace: true }).then(() => navigate("/secret", { replace: true })),
    ],
    ["reload", (router) => router.reload()],
    ["Forward", () => navigate(-1).then(() => navigate(1))],
  ])("replaces on %s", async (_, act) => {
    const { router, session, text } = guardedApp("/");
    session.isOpen = true;
    await navigate("/secret");
    session.isOpen = false;
    await act(router);
    expect(text()).toBe("/login");
    expect([await navigate(-1), text()]).toEqual([true, "/"]);
  });

  test("may be one of 20 in a row; more is an error that lists them", async () => {
    const hop = page("/[n]", {
      guard({ n }) {
        if (n > 0) throw redirect(`${n - 1}`);
      },
    });
    const { text, address, router } = open({ hop }, "/20", { view });
    expect(address()).toBe("/0");
    await navigate("/21");
    expect(text()).toMatch(/^Over 20 redirects in a row: \/21 > \/20 > .* > \/0$/);
    expect(address()).toBe(router.location.value.href);
  });

  test.each([
    [redirect("//x.example"), "outside the app"],
    [redirect("javascript:alert(1)", { external: true }), "not an http(s) URL"],
  ])("that may not be followed gives the error view", (thrown, message) => {
    expect(open({ home: page("/", { loader: thrower(thrown) }) }, "/", { view }).text()).toContain(
      message,
    );
  });
});
