import { createExternalRoute, interceptLinks } from "preact-signpost";
import { expect, onTestFinished, test, vi } from "vitest";
import { open, page } from "../../support/app.tsx";

const file = createExternalRoute({ routePattern: "/item/file" });

function app(render, options = { preload: true }) {
  const loads = [];
  const item = page("/item/[id]", { loader: ({ id }, { preload }) => loads.push([id, preload]) });
  const { root, text } = open({ home: page("/"), item }, "/", { outside: render(item) });
  const stop = interceptLinks(root, options);
  onTestFinished(stop);
  const fire = (type, selector = "b", init = {}) =>
    root
      .querySelector(selector)
      .dispatchEvent(new MouseEvent(type, { bubbles: true, cancelable: true, ...init }));
  return { root, loads, fire, stop, text };
}

const anchor = (props) => () => (
  <a href="/item/1" {...props}>
    <b>One</b>
  </a>
);

test.each(["mouseover", "focusin", "touchstart"])(
  "%s preloads, and the click uses that",
  (type) => {
    const { loads, fire } = app(anchor());
    fire(type);
    fire("click");
    expect(loads).toEqual([["1", true]]);
  },
);

test.each([
  ["without the option", anchor(), {}],
  ["for a download", anchor({ download: "a" })],
  ["for another tab", anchor({ target: "_blank" })],
  ["for another origin", anchor({ href: "https://other.example/item/1" })],
  [
    "for a Link that does not",
    (item) => (
      <item.Link id="1" preload={false}>
        <b />
      </item.Link>
    ),
  ],
  [
    "for an external route's Link",
    () => (
      <file.Link>
        <b />
      </file.Link>
    ),
  ],
])("nothing preloads %s", (_, render, options) => {
  const { loads, fire } = app(render, options);
  for (const type of ["mouseover", "focusin", "touchstart"]) fire(type);
  expect(loads).toEqual([]);
});

test("a pointer that sweeps preloads where it rests, and nothing does once stopped", async () => {
  vi.useFakeTimers();
  const { loads, fire, stop } = app(() =>
    [1, 2, 3, 4].map((id) => anchor({ href: `/item/${id}`, id: `a${id}` })()),
  );
  for (const id of [1, 2, 3]) fire("mouseover", `#a${id}`);
  await vi.advanceTimersByTimeAsync(200);
  stop();
  fire("mouseover", "#a4");
  expect(loads.map(([id]) => id)).toEqual(["1", "3"]);
});
