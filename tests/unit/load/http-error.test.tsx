import {
  httpError,
  isNotFound,
  isRedirect,
  notFound,
  redirect,
  refresh,
  useAction,
  useBlocker,
} from "preact-signpost";
import { expect, test } from "vitest";
import { captureErrors, open, page, thrower } from "../../support/app.tsx";
import { flush } from "../../support/async.ts";

const view = { renderError: ({ error }) => `${error.status ?? error.message}` };

test.each([
  [redirect("/a"), true, false],
  [page("/a").redirect(), true, false],
  [redirect("https://other.example", { external: true }), true, false],
  [notFound(), false, true],
  [httpError(404), false, false],
  [{ status: 404, href: "/a" }, false, false],
  [undefined, false, false],
])("isRedirect and isNotFound of %o are %s and %s", (value, ...answers) => {
  expect([isRedirect(value), isNotFound(value)]).toEqual(answers);
});

test.each([399, 600, 403.5, Number.NaN, "403", undefined])("httpError(%o) throws", (status) => {
  expect(() => httpError(status)).toThrow("from 400 to 599");
});

test.each([
  ["guard", 401],
  ["loader", 404],
  ["loader", 599],
])("a %s that throws httpError(%d) shows the error view", async (role, status) => {
  const home = page("/", { [role]: thrower(httpError(status)), renderMissing: () => "missing" });
  const { router, text } = open({ home }, "/", { view });
  expect([(await router.load()).status, text()]).toEqual([status, `${status}`]);
});

test("an error with a status of its own is still a 500", async () => {
  const loader = thrower(Object.assign(new Error("upstream"), { status: 403 }));
  const { router } = open({ home: page("/", { loader }) }, "/", { view });
  expect((await router.load()).status).toBe(500);
});

test("a loader that returns an httpError is told to throw it", () => {
  const { text } = open({ home: page("/", { loader: () => httpError(403) }) }, "/", { view });
  expect(text()).toContain("returned what it must throw");
});

test("an httpError in a refresh replaces the page", async () => {
  let loader = () => "data";
  const home = page("/", { loader: () => loader() });
  const { text } = open({ home }, "/", { view });
  loader = thrower(httpError(403));
  await refresh(home);
  await flush();
  expect(text()).toBe("403");
});

test.each([
  ["a refresh", () => refresh()],
  ["an action", (action) => action.submit()],
])("httpError(502) after %s keeps a page that a blocker protects", async (_, loadAgain) => {
  captureErrors();
  let loader = () => "editor";
  let action;
  const home = page("/", {
    loader: async () => loader(),
    renderComponent({ loaderData }) {
      action = useAction({ run() {} });
      useBlocker(true);
      return loaderData;
    },
  });
  const { text } = open({ home }, "/", { view });
  await flush();
  loader = thrower(httpError(502));
  await loadAgain(action);
  await flush();
  expect(text()).toBe("editor");
});
