// A server that writes every write into a ledger, and answers only when it is told to. It runs in
// the driver's page, so that a step costs no round trip. All tabs share its cookie.
export function createServer() {
  const ledger = [];
  const held = [];
  const hung = [];
  let userCount = 1;

  function decide({ kind, user, record, shelf, text }, outcome) {
    const isSignedIn = !server.expired.has(user);
    const textsOf = (id) => ledger.filter((write) => write.record === id).map(({ text }) => text);
    if (outcome === "fail") return [500, {}];
    if (kind === "signIn") return signIn();
    if (kind === "me") return [200, { viewer: isSignedIn ? user : "nobody" }];
    if (!isSignedIn) return [401, {}];
    if (kind === "signOut") return [server.expired.add(user) && 401, {}];
    if (kind === "list") return [200, { viewer: user, texts: ledger.map(({ text }) => text) }];
    if (!text) return [200, { viewer: user, texts: textsOf(record) }];
    if (outcome === "refuse") return [422, { text: `<b>${text}</b> is taken` }];
    ledger.push({ kind, user, record, shelf, text });
    return [200, {}];
  }

  /** No router can know of a new user unless the last one was signed out, so that comes first. */
  function signIn() {
    if (!server.expired.has(server.cookie)) return [200, {}];
    if (!server.signedOut.has(server.cookie)) return [500, {}];
    server.cookie = `user${++userCount}`;
    return [200, {}];
  }

  const server = {
    ledger,
    held,
    hung,
    cookie: "user1",
    expired: new Set(),
    /** The users for whom a tab has shown the sign-in page. */
    signedOut: new Set(),
    receive: (request, respond) => held.push({ request, respond }),
    /**
     * Carries out a request. A `late` answer waits for another call, and grows old. One that is to
     * `hang` is not even read, until the request is moved back to `held`.
     */
    answer(index, outcome, when) {
      const sent = held[index % held.length];
      if (!sent) return;
      if (outcome !== "hang") sent.answer ??= decide(sent.request, outcome);
      if (when === "late") return;
      held.splice(held.indexOf(sent), 1);
      if (outcome === "hang") hung.push(sent);
      else sent.respond(JSON.stringify(sent.answer));
    },
  };
  return server;
}
