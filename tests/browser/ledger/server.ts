// A server that writes every write into a ledger, and answers only when the test says so.
import { EventEmitter, once } from "node:events";
import { json } from "node:stream/consumers";

export function createLedgerServer() {
  const arrivals = new EventEmitter();
  let state;

  function decide({ body: { kind, user, record, shelf, text } }, outcome) {
    const { ledger, sessions } = state;
    const textsOf = (id) => ledger.filter((write) => write.record === id).map(({ text }) => text);
    if (outcome === "fail") return [500, {}];
    if (kind === "signIn") return [200, { user: signIn() }];
    if (kind === "me") return [200, { viewer: sessions.has(user) ? user : "nobody" }];
    if (!sessions.has(user)) return [401, {}];
    if (kind === "signOut") return [sessions.delete(user) && 401, {}];
    if (kind === "list") return [200, { viewer: user, texts: ledger.map(({ text }) => text) }];
    if (!text) return [200, { viewer: user, texts: textsOf(record) }];
    if (outcome === "refuse") return [422, { text: `<b>${text}</b> is taken` }];
    ledger.push({ kind, record, shelf, text });
    return [200, {}];
  }

  function signIn() {
    const user = `user${++state.userCount}`;
    state.sessions.add(user);
    return user;
  }

  async function receive(request, response) {
    const { held } = state;
    held.push({ body: await json(request), response });
    held.sort((a, b) => a.body.number - b.body.number);
    arrivals.emit("request");
  }

  return {
    plugin: {
      name: "ledger",
      configurePreviewServer: (server) => void server.middlewares.use("/api", receive),
    },
    /** Forgets everything, and signs `user1` in. */
    restart() {
      for (const { response } of state?.held ?? []) response.destroy();
      state = { ledger: [], held: [], sessions: new Set(), userCount: 0 };
      signIn();
      return state;
    },
    async whenHolding(count) {
      while (state.held.length < count) await once(arrivals, "request");
    },
    /**
     * Carries out a request, and returns its number. If `isLate`, it returns nothing: the answer
     * waits for another call, and grows old.
     */
    answer(index, outcome, isLate) {
      const request = state.held[index % state.held.length];
      if (!request) return;
      request.answer ??= decide(request, outcome);
      if (isLate) return;
      state.held.splice(state.held.indexOf(request), 1);
      const [status, body] = request.answer;
      request.response.writeHead(status).end(JSON.stringify(body));
      return request.body.number;
    },
  };
}
