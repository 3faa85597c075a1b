import { signal } from "@preact/signals";
import { type } from "arktype";
import { createKeepAlive, invalid, useAction } from "preact-signpost";
import * as v from "valibot";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";
import { z as z3 } from "zod3";
import { actionApp } from "../../support/action-app.tsx";
import { captureErrors, open, page } from "../../support/app.tsx";
import { deferred, flush } from "../../support/async.ts";
import { LIBRARIES } from "../../support/forms.tsx";

const inputs = (values) => () =>
  Object.entries(values).map(([name, value]) => (
    <input key={name} name={name} defaultValue={value} />
  ));

async function refused(options, content) {
  const app = await actionApp({ revalidate: true, ...options }, content);
  app.root.querySelector("form").requestSubmit(app.root.querySelector("button"));
  await flush();
  return {
    ...app,
    shown: () => Object.keys(app.action.issues.value).sort(),
    async type(name, value) {
      app.control(name).value = value;
      app.control(name).dispatchEvent(new Event("input", { bubbles: true }));
      await flush();
    },
  };
}

describe.each(LIBRARIES)("with %s", (_, z) => {
  const validator = z.object({ a: z.min(z.string(), 2), b: z.number(), c: z.number() });

  test("a message goes when its control is corrected, and none appears or returns", async () => {
    const { type, shown, send } = await refused({ validator }, inputs({ a: "", b: "", c: "1" }));
    await type("a", "x");
    expect(shown()).toEqual(["a", "b"]);
    await type("c", "no");
    await type("a", "xy");
    expect(shown()).toEqual(["b"]);
    await type("a", "");
    expect(shown()).toEqual(["b"]);
    await send();
    expect(shown()).toEqual(["a", "b", "c"]);
    await type("c", "1");
    expect(shown()).toEqual(["a", "b"]);
  });
});

const isSame = ({ a, b }) => a === b;
const zodPair = (z) =>
  z.object({ a: z.string(), b: z.string(), n: z.number() }).refine(isSame, { path: ["b"] });

test.each([
  ["zod 4", zodPair(z)],
  ["zod 3", zodPair(z3)],
  [
    "valibot",
    v.pipe(
      v.object({ a: v.string(), b: v.string(), n: v.number() }),
      v.forward(v.check(isSame), ["b"]),
    ),
  ],
  [
    "arktype",
    type({ a: "string", b: "string", n: "number" }).narrow(
      (values, context) => isSame(values) || context.reject({ expected: "equal", path: ["b"] }),
    ),
  ],
])("with %s, a check across fields goes only once it has run and passed", async (_, validator) => {
  const { type, shown } = await refused({ validator }, inputs({ a: "x", b: "y", n: "1" }));
  await type("n", "");
  expect(shown()).toEqual(["b"]);
  await type("n", "2");
  expect(shown()).toEqual(["b"]);
  await type("a", "y");
  expect(shown()).toEqual([]);
});

test("the validator's message for the whole form goes when it no longer holds", async () => {
  const validator = z.object({ a: z.string(), b: z.string() }).refine(isSame);
  const { type, shown } = await refused({ validator }, inputs({ a: "x", b: "y" }));
  expect(shown()).toEqual([""]);
  await type("a", "y");
  expect(shown()).toEqual([]);
});

test("without the option, a message stays", async () => {
  const options = { validator: z.object({ a: z.number() }), revalidate: undefined };
  const { type, shown } = await refused(options, inputs({ a: "" }));
  await type("a", "1");
  expect(shown()).toEqual(["a"]);
});

test("a refusal of submit() has no form to follow", async () => {
  const validator = z.object({ a: z.number() });
  const { type, shown, action } = await refused({ validator }, inputs({ a: "" }));
  await action.submit({ a: "x" });
  await type("a", "1");
  expect(shown()).toEqual(["a"]);
});

test("a server's message goes with its own control, and one with no control stays", async () => {
  const { type, shown, runs } = await refused({}, inputs({ a: "", "rows[3].b": "", c: "" }));
  runs[0].reject(invalid({ a: "no", "rows.3.b": "no", quota: "no", "": "no" }));
  await flush();
  await type("c", "x");
  expect(shown()).toEqual(["", "a", "quota", "rows"]);
  await type("rows[3].b", "x");
  expect(shown()).toEqual(["", "a", "quota"]);
  await type("a", "x");
  expect(shown()).toEqual(["", "quota"]);
});

test("a validator that throws on half-typed input leaves the messages", async () => {
  const validator = z.object({ a: z.string().refine((text) => JSON.parse(text) > 1) });
  const { type, shown, action } = await refused({ validator }, inputs({ a: "1" }));
  await type("a", "{");
  expect([shown(), action.error.value]).toEqual([["a"], undefined]);
  await type("a", "2");
  expect(shown()).toEqual([]);
});

test.each(["enabled", "disabled", "removed"])(
  "the form is read with the button that sent it, which is now %s",
  async (later) => {
    const validator = z.discriminatedUnion("intent", [
      z.object({ intent: z.literal("draft") }),
      z.object({ intent: z.literal("publish"), a: z.string().min(2) }),
    ]);
    const state = signal("enabled");
    const { type, shown } = await refused({ validator }, () => (
      <>
        <input name="a" />
        {state.value !== "removed" && (
          <button
            type="submit"
            name="intent"
            value="publish"
            disabled={state.value === "disabled"}
          />
        )}
      </>
    ));
    state.value = later;
    await type("a", "x");
    expect(shown()).toEqual(["a"]);
    await type("a", "xy");
    expect(shown()).toEqual([]);
  },
);

test("the validator no longer runs once every message has gone", async () => {
  const check = vi.fn((text) => !!text);
  const { type } = await refused(
    { validator: z.object({ a: z.string().refine(check) }) },
    inputs({ a: "" }),
  );
  await type("a", "x");
  check.mockClear();
  await type("a", "xy");
  expect(check).not.toHaveBeenCalled();
});

test("a message goes when a button corrects its control", async () => {
  const text = signal("");
  const { root, shown } = await refused({ validator: z.object({ a: z.string().min(2) }) }, () => (
    <>
      <input name="a" value={text} />
      <input type="button" onClick={() => Object.assign(text, { value: "ann2" })} />
    </>
  ));
  root.querySelector("[type=button]").click();
  await expect.poll(shown).toEqual([]);
});

test.each(["before", "after"])(
  "it goes on in a page that was hidden %s the refusal",
  async (when) => {
    captureErrors();
    const answer = deferred();
    let save;
    const form = page("/", {
      keepAlive: createKeepAlive(),
      renderComponent() {
        save = useAction({ revalidate: true, run: () => answer.promise });
        return <form onSubmit={save.onSubmit}>{inputs({ a: "ann" })()}</form>;
      },
    });
    const { root, router } = open({
      form,
      other: page("/other", { renderComponent: inputs({ q: "" }) }),
    });
    async function type(name, value) {
      const control = root.querySelector(`[name=${name}]`);
      Object.assign(control, { value }).dispatchEvent(new Event("input", { bubbles: true }));
      await flush();
    }
    await flush();
    root.querySelector("form").requestSubmit();
    if (when === "before") await router.navigate("/other");
    answer.reject(invalid({ a: "taken" }));
    await flush();
    if (when === "after") await router.navigate("/other");
    await type("q", "x");
    await router.navigate(-1);
    expect(save.issues.value).toEqual({ a: "taken" });
    await type("a", "bob");
    expect(save.issues.value).toEqual({});
  },
);
