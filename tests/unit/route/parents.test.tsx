import { notFound } from "preact-signpost";
import { describe, expect, test, vi } from "vitest";
import { captureErrors, mount, open, page, thrower } from "../../support/app.tsx";
import { layout } from "../../support/logged-app.tsx";

test("a parent that is undefined is logged with the pattern and the likely cause", () => {
  const errors = captureErrors();
  const { text } = open(
    { users: page("/users", { parent: undefined }), home: page("/") },
    "/users",
  );
  expect(errors()).toEqual([expect.stringMatching(/"\/users".*circular import/)]);
  expect(text()).toBe("/users");
});

describe("a parent that is a function", () => {
  function declareBackwards() {
    const read = vi.fn(() => outer);
    const route = page("/[id]", { parent: () => inner });
    const inner = layout("/in", { parent: read });
    const direct = page("/direct", { parent: inner });
    const outer = layout("/[org]", {
      guard: ({ org }) => (org === "shut" ? thrower(notFound())() : undefined),
    });
    return { route, direct, read };
  }

  test.each([
    ["pattern", ({ direct }) => direct.pattern, "/[org]/in/direct"],
    ["href", ({ route }) => route.href({ org: "a", id: "1" }), "/a/in/1"],
    ["parse", ({ route }) => route.parse("/a/in/1").org, "a"],
    [
      "Link",
      ({ route }) => mount(<route.Link org="a" id="1" />).root.innerHTML,
      '<a href="/a/in/1"></a>',
    ],
    ["a router", ({ route }) => open({ route }, "/a/in/1").text(), "((/[id]))"],
    ["its guard", ({ route }) => open({ route }, "/shut/in/1").text(), "not found"],
  ])("is read once, when %s first needs it", (_, use, expected) => {
    const declared = declareBackwards();
    expect(declared.read).not.toHaveBeenCalled();
    expect([use(declared), use(declared), declared.read.mock.calls.length]).toEqual([
      expected,
      expected,
      1,
    ]);
  });

  test("that gives no layout yet is an error, and is asked again later", () => {
    let parent;
    const route = page("/b", { parent: () => parent });
    expect(() => route.href()).toThrow('The parent of "/b" is not a layout');
    parent = layout("/a");
    expect(route.href()).toBe("/a/b");
  });

  test("cannot close a circle, or put off the check of a pattern", () => {
    const self = layout("/a", { parent: () => self });
    expect(() => self.pattern).toThrow('The parent of "/a"');
    expect(() => page("/[id", { parent: () => self })).toThrow("open bracket");
  });
});
