import "preact/debug";
import { defer } from "preact-signpost";
import { expect, test, vi } from "vitest";
import { addNote } from "../../../demo/app/data/api.ts";
import { Notes } from "../../../demo/app/parts/Notes.tsx";
import { open, page } from "../../support/app.tsx";
import { flush } from "../../support/async.ts";

test("two equal notes have a key each", async () => {
  // `preact/debug` reports a shared key here.
  const error = vi.spyOn(console, "error").mockImplementation(() => {});
  const [, both] = await Promise.all([addNote(1, "Muddy"), addNote(1, "Muddy")]);
  const notes = defer(Promise.resolve(both));
  const { root } = open(
    { trail: page("/", { renderComponent: () => <Notes id={1} notes={notes} /> }) },
    "/",
  );
  await flush();
  expect([root.querySelectorAll("li").length, error.mock.calls]).toEqual([2, []]);
});
