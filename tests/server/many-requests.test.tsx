import { setImmediate as tick } from "node:timers/promises";
import { expect, test } from "vitest";
import { countAlive, heapSize } from "../support/async.ts";
import { route, serve, suspending, withoutData } from "../support/served-app.tsx";

const contexts = [];
let signalsAborted = 0;

const page = route("/[mode]", {
  async loader({ mode }, { context, signal }) {
    signal.addEventListener("abort", () => signalsAborted++);
    await tick();
    if (mode === "aborted") context.abort();
    if (mode === "hung" || mode === "aborted") await new Promise(() => {});
    return `${context.user} ${context.href} ${page.href({ mode })}`;
  },
  title: ({ loaderData }) => loaderData,
  renderComponent({ mode, loaderData }) {
    const View = () => <a href={page.href({ mode })}>{loaderData}</a>;
    const Shown = mode === "suspended" ? suspending(tick(), View) : View;
    return <Shown />;
  },
});

const controllers = new Map();
async function context(request) {
  await tick();
  const user = request.headers.get("cookie");
  const own = { user, href: page.href({ mode: "c" }), abort: () => controllers.get(user).abort() };
  if (user.endsWith("00")) contexts.push(new WeakRef(own));
  return own;
}

const BASES = ["", "/a", "/b/c"];
const handlers = BASES.map((base) => {
  const options = { base, context, onError() {} };
  // Only requests that hang have a short timeout, so that a busy machine fails no other.
  return [
    serve({ page }, { ...options, timeout: 60_000 }),
    serve({ page }, { ...options, timeout: 5 }),
  ];
});

async function check(n) {
  const base = BASES[n % 3];
  const mode = { 0: "hung", 1: "aborted", 2: "suspended", 3: "suspended" }[n % 11] ?? "plain";
  const user = `user${n}`;
  const controller = new AbortController();
  controllers.set(user, controller);
  const { get } = handlers[n % 3][+(mode === "hung")];
  const init = { headers: { cookie: user }, signal: controller.signal };
  const { status, body } = await get(`${base}/${mode}`, init);
  controllers.delete(user);

  const text = `${user} ${base}/c ${base}/${mode}`;
  const isRight =
    status === 200
      ? withoutData(body).includes(`<a href="${base}/${mode}">${text}</a>`) &&
        body.split(text).length === 4 &&
        body.split("user").length === 4
      : status === { hung: 504, aborted: 499 }[mode];
  if (!isRight) throw new Error(`Request ${n} got ${status}: ${body}`);
}

test("10,000 requests, 100 at a time, some aborted and some hung, share nothing and leave nothing", async () => {
  let sent = 0;
  async function heapAfter(total) {
    const client = async () => {
      while (sent < total) await check(sent++);
    };
    await Promise.all(Array.from({ length: 100 }, client));
    // Node frees a request's signal in a finalizer, a collection later.
    await countAlive(contexts);
    expect(await countAlive(contexts.splice(0))).toBe(0);
    return heapSize();
  }
  const warm = await heapAfter(3000);
  expect(((await heapAfter(10_000)) - warm) / 7000).toBeLessThan(100);
  expect(signalsAborted).toBeGreaterThanOrEqual(909);
}, 90_000);
