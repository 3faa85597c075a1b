import fc from "fast-check";
import { createRoute } from "preact-signpost";
import { expect, test } from "vitest";
import * as z from "zod";
import { captureErrors, cleanUp, open, page } from "../../support/app.tsx";

test("no string given as an address makes the router throw", async () => {
  captureErrors();
  const routes = {
    file: page("/f/[name]/[...rest?]"),
    home: createRoute({
      routePattern: "/",
      searchParamsValidator: z.object({
        n: z.number().optional(),
        o: z.object({ d: z.date() }).optional(),
        t: z.array(z.bigint()),
      }),
      renderComponent: () => "home",
    }),
  };
  const piece = fc.constantFrom(
    "/",
    "//",
    "\\",
    "f/",
    "%",
    "%2e",
    "%ff",
    "?",
    "&",
    "#",
    "=",
    "n=",
    "o=",
    "t[]",
    "{",
    "[",
    ":",
    "@",
    "http:",
    "\t",
    "\ud800",
    "..",
    "1",
  );
  const address = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.array(piece).map((pieces) => pieces.join("")),
  );
  await fc.assert(
    fc.asyncProperty(address, address, async (first, second) => {
      const app = open(routes, first);
      expect(app.text()).not.toBe("");
      expect(await app.router.navigate(second)).toBeTypeOf("boolean");
      expect(app.text()).not.toMatch(/^$|went wrong/);
      expect(new URL(app.router.location.value.href, "https://app.example").host).toBe(
        "app.example",
      );
      cleanUp();
    }),
    { seed: 3, numRuns: 600 },
  );
});
