// What must hold once a sequence has ended, and every request has been answered.
import { expect } from "vitest";

const describeWrite = ({ kind, text, record, shelf }) => `${kind} ${text} on ${record}${shelf}`;

export function checkWrites({ ledger, calls }) {
  const texts = ledger.map(({ text }) => text);
  expect(texts, "no write is made twice").toEqual([...new Set(texts)]);
  expect(
    calls.filter(({ result }) => typeof result !== "boolean"),
    "each resolves",
  ).toEqual([]);
  expect(ledger.map(describeWrite).sort(), "the ledger has those that resolved true").toEqual(
    calls
      .filter(({ result }) => result)
      .map(describeWrite)
      .sort(),
  );
}

export function checkQueues({ calls, requests }) {
  const tags = calls.filter(({ kind }) => kind === "tag");
  const actionOf = ({ tab, action, signOuts }) => [tab, action, signOuts].join();
  for (const action of new Set(tags.map(actionOf))) {
    let previous;
    for (const call of tags.filter((call) => actionOf(call) === action)) {
      const request = requests.find(({ text }) => text === call.text);
      const mayBeStopped = call.hasMetSignOut || call.isOnLeavingPage;
      const waitedForSignOut = previous?.status === 401 && call.number < previous.answeredAt;
      if (waitedForSignOut) expect(request, "none is sent after a 401").toBeUndefined();
      else if (!mayBeStopped) expect(request, "each in a queue runs").toBeDefined();
      if (!request) continue;
      // Once a page from before a sign-out has loaded again, its hung write is the last user's.
      const isWaitedFor = previous && !(previous.isOnLeavingPage && !call.isOnLeavingPage);
      if (isWaitedFor) expect(request.number, "in order").toBeGreaterThan(previous.answeredAt);
      previous = { ...request, isOnLeavingPage: call.isOnLeavingPage };
    }
  }
}

/** Returns whether there was anything to compare. */
export function checkPage({ ledger, requests: all }, { tab, record, shown }) {
  const requests = all.filter((request) => request.tab === tab);
  // A tab is not told of the other's writes.
  const ownOf = (texts) =>
    texts
      .filter((text) => text.startsWith(tab))
      .toSorted()
      .join();
  const lastReads = ["me", ...(record ? ["record", "part"] : ["list"])].flatMap(
    (kind) =>
      requests.findLast((sent) => sent.kind === kind && (sent.record ?? record) === record) ?? [],
  );
  const lastRead = Math.max(...lastReads.map(({ number }) => number));
  // A user who stays after a 401 keeps the page as it is.
  const isSignedOut = requests.some(
    ({ status, answeredAt }) => status === 401 && answeredAt > lastRead,
  );
  if (isSignedOut || lastReads.some(({ status }) => status !== 200)) return false;
  const held = ledger.filter((write) => !record || write.record === record).map(({ text }) => text);
  expect(
    shown.map((texts) => ownOf(texts.split(","))),
    "the page shows what the server holds",
  ).toEqual(shown.map(() => ownOf(held)));
  return shown.length > 0;
}

/** Each record ends with its last text, or the user was told. Returns how many were compared. */
export function checkRecords({ ledger, calls, pages }) {
  // Tabs are not ordered against each other, and a sign-out ends the wait for a hung write.
  const recordOf = ({ tab, signOuts, record, shelf }) => [tab, signOuts, record, shelf].join();
  const saves = calls.filter(({ kind }) => /autosave|Card|Row/.test(kind));
  const records = new Set(saves.map(recordOf));
  for (const record of records) {
    const own = saves.filter((call) => recordOf(call) === record);
    const written = ledger.flatMap(({ text }) => own.filter((call) => call.text === text));
    // An action with no key is ordered against its successor only at the same address.
    for (const address of new Set(own.map((call) => call.key ?? call.address))) {
      const numbers = written
        .filter((call) => (call.key ?? call.address) === address)
        .map(({ number }) => number);
      expect(numbers, `${record} is written in order`).toEqual(numbers.toSorted((a, b) => a - b));
    }
    const last = own.at(-1);
    const isTold = pages[last.tab].told.some((message) => message?.includes(last.text));
    const isSignedOut = last.hasMetSignOut || last.isOnLeavingPage;
    expect(
      last.result || isTold || isSignedOut,
      `${last.text} is saved, or its failure is told`,
    ).toBe(true);
  }
  return records.size;
}
