import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { makeRouter, open, page } from "../../support/app.tsx";
import { isFullBuild } from "../../support/build.ts";
import { showsParams, visit } from "../../support/visit.tsx";

/** Every way that a pattern fits a path, those that fill optionals from the left first. */
function readings([part, ...parts], path) {
  if (!part) return path.length ? [] : [{ rank: "", skipped: 0, params: {} }];
  const [, prefix, dots, name, optional, suffix] = /^(\w*)(?:\[(\.*)(\w+)(\??)\])?(\w*)$/.exec(
    part,
  );
  const then = (taken, rank, params) =>
    readings(parts, path.slice(taken)).map((rest) => ({
      rank: rank + rest.rank,
      skipped: rest.skipped + (taken ? 0 : 1),
      params: { ...params, ...rest.params },
    }));
  if (!name) return path[0] === part ? then(1, "0", {}) : [];
  if (dots && suffix) {
    const last = new RegExp(`^(.+)${suffix}$`).exec(path.at(-1) ?? "")?.[1];
    return last ? then(path.length, "3", { [name]: [...path.slice(0, -1), last] }) : [];
  }
  if (dots)
    return path.length || optional
      ? then(path.length, "4".repeat(path.length), { [name]: path })
      : [];
  const value = new RegExp(`^${prefix}(.+)${suffix}$`).exec(path[0] ?? "")?.[1];
  return [
    ...(value ? then(1, prefix || suffix ? "1" : "2", { [name]: value }) : []),
    ...(optional ? then(0, "", {}) : []),
  ];
}

describe("among several routes", () => {
  test.each([
    ["/u/new", "/u/new", "/u/[id]"],
    ["/a/log", "/a/[id?]/log", "/a/[id]"],
    ["/a.json", "/[name].json", "/[name]"],
    ["/a.json", "/a.json", "/[name].json"],
    ["/a", "/[name]", "/[...rest]"],
    ["/a/b.md", "/[...path].md", "/[...rest]"],
    ["/a/b.md", "/[...path].md", "/[...rest?]"],
    ["/b.md", "/[name]", "/[...path].md"],
    ["/a/b/c", "/a/[...rest]", "/[x]/b/c"],
    ["/a", "/a", "/a/[id?]"],
    ["/a", "/a", "/a/[...rest?]"],
    ["/@a.json/b", "/[x].json/b", "/@[x]/[y]"],
  ])("%s goes to %s and not %s, in either order", (href, winner, loser) => {
    expect(visit([winner, loser], href)[0]).toBe(winner);
    expect(visit([loser, winner], href)[0]).toBe(winner);
  });

  test("a tie goes to a paramsValidator, then to the first declared", () => {
    const numeric = showsParams("/[id]", { paramsValidator: z.object({ id: z.number().int() }) });
    expect(visit(["/[slug]", numeric], "/7")).toEqual(["/[id]", { id: 7 }]);
    expect(visit(["/[slug]", numeric], "/7.5")).toEqual(["/[slug]", { slug: "7.5" }]);
    expect(visit([numeric], "/x")).toBeUndefined();
    expect(visit(["/@[a]", "/[b].json"], "/@x.json")[0]).toBe("/@[a]");
    expect(visit(["/[b].json", "/@[a]"], "/@x.json")[0]).toBe("/[b].json");
  });

  test.runIf(isFullBuild)(
    "two of one shape throw, naming both, unless a validator tells them apart",
    () => {
      const paramsValidator = z.object({ a: z.number() });
      const both = 'The routes "/u/[a]" and "/U/[b]" match the same paths';
      expect(() => makeRouter({ a: page("/u/[a]"), group: { b: page("/U/[b]") } })).toThrow(both);
      expect(() =>
        makeRouter({ a: page("/[a]", { paramsValidator }), b: page("/[a]", { paramsValidator }) }),
      ).toThrow("same paths");
      const route = page("/");
      expect(open({ route, alias: route }).text()).toBe("/");
    },
  );

  test("something that is not a route is named", () => {
    expect(() => makeRouter({ about: undefined })).toThrow('"about" in routes is not a route');
  });

  test("the tree agrees with trying every reading of every pattern", () => {
    const part = fc.constantFrom("a", "b", "[#]", "[#?]", "a[#]", "[#]b");
    const pattern = fc
      .tuple(
        fc.array(part, { maxLength: 4 }),
        fc.constantFrom([], [], ["[...#]"], ["[...#?]"], ["[...#]b"]),
      )
      .map((parts) => `/${parts.flat().join("/")}`);
    const path = fc.array(fc.constantFrom("a", "b", "ab", "aab", "c"), { maxLength: 4 });

    fc.assert(
      fc.property(
        fc.uniqueArray(pattern, { minLength: 1, maxLength: 8 }),
        path,
        (shapes, segments) => {
          const patterns = shapes.map((shape) => shape.replace(/#/g, (_, at) => `p${at}`));
          const [best] = patterns
            .flatMap((text) =>
              readings(text.split("/").filter(Boolean), segments).map((reading) => ({
                text,
                ...reading,
              })),
            )
            .sort((a, b) => a.rank.localeCompare(b.rank) || a.skipped - b.skipped);
          expect(visit(patterns, `/${segments.join("/")}`)).toEqual(
            best && [best.text, best.params],
          );
        },
      ),
      { seed: 1, numRuns: 1500 },
    );
  });
});
