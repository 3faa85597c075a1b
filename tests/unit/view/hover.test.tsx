import { beforeEach, expect, test, vi } from "vitest";
import { open, page } from "../../support/app.tsx";

beforeEach(() => void vi.useFakeTimers());

const wait = (ms) => vi.advanceTimersByTimeAsync(ms);

function listApp() {
  const started = [];
  const item = page("/[id]", { loader: ({ id }) => started.push(Number(id)) });
  const links = Array.from({ length: 30 }, (_, id) => `${id}`).map((id) => (
    <item.Link key={id} id={id} />
  ));
  const { root } = open({ home: page("/"), item }, "/", { preload: true, outside: links });
  const fire = (name, id) => root.querySelectorAll("a")[id].dispatchEvent(new Event(name));
  async function cross(id, ms) {
    fire("mouseenter", id);
    await wait(ms);
    fire("mouseleave", id);
  }
  return { started, fire, cross };
}

test("a pointer that crosses 30 links preloads the first, and the one where it stays", async () => {
  const { started, fire, cross } = listApp();
  for (let id = 0; id < 29; id++) await cross(id, 12);
  fire("mouseenter", 29);
  await wait(49);
  expect(started).toEqual([0]);
  await wait(1);
  expect(started).toEqual([0, 29]);
});

test("one that leaves the last link too preloads nothing more", async () => {
  const { started, cross } = listApp();
  for (let id = 0; id < 5; id++) await cross(id, 12);
  await wait(1000);
  expect(started).toEqual([0]);
});

test("a lone hover preloads at once, also after an earlier sweep", async () => {
  const { started, fire, cross } = listApp();
  await cross(0, 12);
  await cross(1, 12);
  await wait(300);
  fire("mouseenter", 2);
  expect(started).toEqual([0, 2]);
});

test.each(["focus", "touchstart"])("%s preloads at once in the midst of a sweep", async (name) => {
  const { started, fire, cross } = listApp();
  await cross(0, 12);
  await cross(1, 12);
  fire(name, 2);
  expect(started).toEqual([0, 2]);
});

test("a click during the wait loads its page once", async () => {
  const { started, fire, cross } = listApp();
  await cross(0, 12);
  fire("mouseenter", 1);
  document.querySelectorAll("a")[1].click();
  await wait(1000);
  expect(started).toEqual([0, 1]);
});

test("a hover in another router is no part of the sweep", () => {
  const [first, second] = [listApp(), listApp()];
  first.fire("mouseenter", 0);
  second.fire("mouseenter", 1);
  expect([first.started, second.started]).toEqual([[0], [1]]);
});
