import { expect, test } from "vitest";
import { usePagesFixture } from "../support/pages-fixture.tsx";

const open = usePagesFixture();

/** Makes over 11 navigations a round, and ends in a modal. */
async function wander(rounds) {
  async function repeat(steps) {
    for (let round = 1; round <= rounds; round++) {
      await steps(`${Math.random()}`.slice(2, 10), round);
      app.loads.length = 0;
    }
  }
  await app.parts.photo?.close();
  // Pages are kept, brought back and evicted, with modals over them.
  await repeat(async (id, round) => {
    for (const to of [`/people/${id}`, `/photos/${id}`, "/compose", "/about", -2])
      await navigate(to);
    await app.parts.photo.close();
    for (const to of [`?profile=${id}`, "/"]) await navigate(to);
    // Each round adds three entries, and this history would hold them all.
    if (round % 10 === 0) await navigate(-30);
  });
  // One page stays beneath many modals, where a chain of old pages would grow.
  await repeat(async (id) => {
    await navigate(`/photos/${id}`);
    await app.parts.photo.close();
  });
  await repeat((id, round) => navigate(`/photos/${id}`, { replace: round > 1 }));
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, 50)));
}

/** The bytes of the script's data. Compiled code goes on growing by hundreds of kB. */
async function measureHeap(session) {
  const chunks = [];
  const collect = ({ chunk }) => chunks.push(chunk);
  session.on("HeapProfiler.addHeapSnapshotChunk", collect);
  await session.send("HeapProfiler.takeHeapSnapshot");
  session.off("HeapProfiler.addHeapSnapshotChunk", collect);
  const { snapshot, nodes } = JSON.parse(chunks.join(""));
  const { node_fields: fields, node_types: types } = snapshot.meta;
  let bytes = 0;
  for (let at = 0; at < nodes.length; at += fields.length) {
    const isData = !["code", "native"].includes(types[0][nodes[at]]);
    if (isData) bytes += nodes[at + fields.indexOf("self_size")];
  }
  return bytes;
}

test("after 2,000 navigations there are no more nodes or listeners, and the heap is flat", async () => {
  const { page, run } = await open("/memory");
  await run(() => void Object.assign(app, { rows: 3 }));
  const session = await page.context().newCDPSession(page);
  async function measureAfter(rounds) {
    await run(wander, rounds);
    for (let turn = 0; turn < 2; turn++) await session.send("HeapProfiler.collectGarbage");
    return [await session.send("Memory.getDOMCounters"), await measureHeap(session)];
  }
  const [countsBefore, heapBefore] = await measureAfter(30);
  const [counts, heap] = await measureAfter(180);
  expect(counts).toEqual(countsBefore);
  expect(heap - heapBefore).toBeLessThan(50_000);
});
