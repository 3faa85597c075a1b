import { navigate } from "preact-signpost";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { open, page } from "../../support/app.tsx";
import { basic } from "../../support/slow-routes.tsx";

describe("hash and state", () => {
  const renderComponent = ({ urlHash, historyState }) => JSON.stringify({ urlHash, historyState });
  const routes = {
    plain: page("/", { renderComponent }),
    typed: page("/typed", {
      renderComponent,
      hashValidator: z.enum(["a"]),
      stateValidator: z.object({ n: z.number() }),
    }),
  };

  test.each([
    ["/#caf%C3%A9%", [1], { urlHash: "café%", historyState: [1] }],
    ["/#", undefined, {}],
    ["/typed#a", { n: 1 }, { urlHash: "a", historyState: { n: 1 } }],
    ["/typed#b", { n: "1" }, {}],
  ])("at %s with %j", async (href, historyState, expected) => {
    const { text } = open(routes, "/other");
    await navigate(href, { historyState });
    expect(JSON.parse(text())).toEqual(expected);
  });

  test("state may be circular", async () => {
    const { router } = open(basic);
    const historyState = {};
    historyState.self = historyState;
    expect([await navigate("/", { historyState }), await navigate("/", { historyState })]).toEqual([
      true,
      true,
    ]);
    expect(router.location.value.state.self).toBe(router.location.value.state);
  });
});
