import { act } from "preact/test-utils";
import { createRewrite } from "preact-signpost";
import { RouterDevtools } from "preact-signpost/devtools";
import { expect, test } from "vitest";
import { captureErrors, open, thrower } from "../../support/app.tsx";
import { flush } from "../../support/async.ts";
import { isFullBuild } from "../../support/build.ts";
import { createShop, REWRITES } from "../../support/rewritten-shop.tsx";

const [words, query] = REWRITES.map(({ rewrite }) => rewrite);
const broken = createRewrite({ input: thrower(new Error("No words.")), output() {} });
const WINS = "/[lang]/products/[id] wins";
const forms = (outer, inner) => [`Visitors see ${outer}`, `Patterns see ${inner}`];

test.runIf(isFullBuild).each([
  ["/de/produkte/é", words, true, [WINS, ...forms("/de/produkte/é", "/de/products/é")]],
  ["/en/products/5", words, true, [WINS]],
  [
    "/de/products/5?n=1",
    words,
    false,
    [
      "This redirects to the translated path of /[lang]/products/[id].",
      ...forms("/de/produkte/5?n=1", "/de/products/5?n=1"),
    ],
  ],
  [
    "/en/produkte/5",
    words,
    false,
    ["No route matches.", "/[lang]/products/[id] loses: it has other words in this language"],
  ],
  ["/produkte/5?hl=de", query, true, [WINS, ...forms("/produkte/5?hl=de", "/de/products/5")]],
  ["/none?hl=de", query, false, ["No route matches.", ...forms("/none?hl=de", "/de/none")]],
  ["/a", broken, false, ["The rewrite fails.", expect.stringContaining("No words.")]],
  ["/en/products/5?n=x", undefined, false, [WINS, expect.stringContaining("Invalid query")]],
])(
  "Try a URL explains %s, in green only if the page opens",
  async (value, rewrite, isGreen, lines) => {
    captureErrors();
    let app;
    await act(() => {
      app = open(createShop().routes, "/", { rewrite, outside: <RouterDevtools /> });
    });
    const { shadowRoot } = app.root.firstChild;
    shadowRoot.querySelector("button").click();
    await flush();
    Object.assign(shadowRoot.querySelector("input"), { value }).dispatchEvent(new Event("input"));
    await flush();
    const shown = [...shadowRoot.querySelectorAll(".verdict > p")].map((line) => line.textContent);
    expect([shown.slice(0, lines.length), !!shadowRoot.querySelector(".verdict .good")]).toEqual([
      lines,
      isGreen,
    ]);
    expect(shown.slice(lines.length).join()).not.toContain("Visitors see");
  },
);
