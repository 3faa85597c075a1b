import { navigate, Router } from "preact-signpost";
import * as v from "valibot";
import { beforeEach, expect, test, vi } from "vitest";
import * as z from "zod";
import { mount, open, page } from "../../support/app.tsx";
import { flush } from "../../support/async.ts";
import { isFullBuild } from "../../support/build.ts";
import { layout } from "../../support/logged-app.tsx";

let warn;
beforeEach(() => {
  warn = vi.spyOn(console, "warn").mockImplementation(() => {});
});
const numeric = { paramsValidator: z.object({ id: z.number() }) };
const withQuery = (pattern, searchParamsValidator) => page(pattern, { searchParamsValidator });

test.each([
  [
    /"\/refused\/x\/a" is not found.*paramsValidator of "\/refused\/\[id\]" refused {"id":"x"}\. id: /,
    () => open({ a: page("/a", { parent: layout("/refused/[id]", numeric) }) }, "/refused/x/a"),
  ],
  [
    /"\/unlisted", which is not in routes/,
    () => open({ home: page("/") }) && page("/unlisted").routeTo(),
  ],
  [
    /"\/early", which is not in routes/,
    () => {
      const { Link } = page("/early");
      const app = mount([
        <Link key="link" />,
        <Router key="router" routes={{ home: page("/") }} />,
      ]);
      return flush().then(() => app.rerender(null));
    },
  ],
  [
    /"\/u\/\[name\]" leads to "\/u\/new", which opens "\/u\/new"/,
    () => {
      const user = page("/u/[name]");
      open({ user, fresh: page("/u/new") }, "/", { outside: <user.Link name="new" /> });
    },
  ],
  [
    /"\/a\/\[b\]" can never match.*"\/a\/\[b\?\]"/,
    () => open({ a: page("/a/[b?]"), b: page("/a/[b]") }),
  ],
  [/"\/f\/\[...p\]" can never match/, () => open({ a: page("/f/[...p?]"), b: page("/f/[...p]") })],
  [/":id" matches only itself.*\[id\]/, () => page("/users/:id")],
  [/"\*" matches only itself/, () => page("/files/*")],
  [
    /"k" of "\/any" will not read back/,
    () => withQuery("/any", z.object({ k: z.any() })).href({ queryParams: { k: { a: 1 } } }),
  ],
  [
    /"k" of "\/either" will not read back/,
    () => {
      const route = withQuery(
        "/either",
        z.object({ k: z.union([z.string(), z.number()]).optional() }),
      );
      return open({ route }, "/either") && route.setQueryParams({ k: 1 });
    },
  ],
  [
    /"k" of "\/valibot" will not read back/,
    () =>
      withQuery("/valibot", v.object({ k: v.object({ at: v.date() }) })).href({
        queryParams: { k: { at: new Date(0) } },
      }),
  ],
])("the full build warns once, and production never: %s", async (message, act) => {
  await act();
  await act();
  expect(warn.mock.calls).toEqual(isFullBuild ? [[expect.stringMatching(message)]] : []);
});

test("an app with nothing wrong gets no warning", async () => {
  const list = withQuery(
    "/list",
    z.object({
      q: z.string().trim(),
      size: z.string().transform((text) => text.length),
      on: z.stringbool(),
      n: z.preprocess(Number, z.number()),
      at: z.date(),
    }),
  );
  const queryParams = { q: " a ", size: "abc", on: true, n: 1, at: new Date(0) };
  const routes = {
    list,
    plain: page("/b/[b]"),
    optional: page("/b/[b?]"),
    numbered: page("/c/[id?]", numeric),
    named: page("/c/[name]"),
    time: page("/at/12:30"),
  };
  open(routes, "/nowhere", { outside: <list.Link queryParams={queryParams} /> });
  await navigate("/c/x");
  await page("/b/[b?]").routeTo();
  expect(warn.mock.calls).toEqual([]);
});
