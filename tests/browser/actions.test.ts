import { describe, expect, test } from "vitest";
import { useFixture } from "../support/fixture.ts";

const open = useFixture("actions");

describe.each([
  ["reload", false],
  ["refresh", false],
  ["updateData", false],
  ["reload and redirect", false],
  ["refresh and redirect", false],
  ["reload", true],
  ["refresh", true],
  ["updateData", true],
])("an optimistic update with %s (polled: %s)", (how, isPolled) => {
  const [one, two] = [{ count: 1 }, { count: 2 }];
  const failing = (submission) => ({ ...submission, fails: true });

  test.each([
    ["that succeeds", [one], ["0", "1"]],
    ["that fails", [failing(one)], ["0", "1", "0 failed"]],
    ["that overlaps another", [one, two], ["0", "1", "2"]],
    ["that overlaps one that fails", [failing(one), two], ["0", "1", "2"]],
    ["that overlaps another, and fails", [one, failing(two)], ["0", "1", "2", "1 failed"]],
  ])("%s never flickers back", async (_, submissions, shown) => {
    const tab = await open(`/likes?how=${how}`);
    await tab.shows({ heading: "0" });
    const { results, frames, changes } = await tab.run(
      (args) => film(...args),
      [submissions, isPolled],
    );
    expect(results).toEqual(submissions.map(({ fails }) => !fails));
    expect(changes).toEqual(shown);
    // A slow machine may paint no frame of a value that is soon replaced.
    expect(frames).toEqual(shown.filter((text) => frames.includes(text)));
    expect(frames.at(-1)).toBe(shown.at(-1));
  });
});

test("a form that is rendered into an iframe is read, refused by name and reset", async () => {
  const { page } = await open("/framed");
  const frame = page.frameLocator("iframe");
  const title = frame.locator("[name=title]");
  await title.pressSequentially("a\n");
  await frame.getByText("short").waitFor();
  await title.pressSequentially("b\n");
  expect(await page.evaluate(() => runs.map(({ values }) => values))).toEqual([
    { title: "ab", done: false },
  ]);
  await page.evaluate(() => runs[0].resolve());
  await expect.poll(() => title.inputValue()).toBe("");
});
