// What happened in one tab, for the test to compare with the server's ledger.
import { getRouter } from "preact-signpost";

export const { world } = opener;
const query = new URLSearchParams(location.search);
export const settings = JSON.parse(query.get("settings"));
export const tab = Number(query.get("name"));

let textCount = 0;
const actions = [];
/** What the user was shown, and what was logged, of each failure. */
const told = new Set();
console.error = (error) => told.add(error?.message);

const nameOf = ({ number, user, kind, record = "", text = "" }) =>
  `#${number} ${user} ${kind} ${record} ${text}`.trim();
const viewerShown = () => document.querySelector("p[data-viewer]")?.dataset.viewer;

export const log = {
  /** Whether the navigation under way has passed the note's blocker, or need not ask it. */
  mayLeave: false,
  /** Whether a 401 has come since the last commit. */
  isSignedOut: false,
  /** Fewer than now if the page shown is from before a sign-out, in either tab. */
  signOutsAtCommit: 0,
  told,

  newText: () => `${tab}t${++textCount}.`,
  note: (line) => world.story.push(`  tab ${tab} ${line}`),
  fault: (message) => world.faults.push(`Tab ${tab}: ${message}`),

  /** `isReloading` is set while a navigation to the page shown is pending. */
  request(details, isReloading) {
    // The first navigation after a `signedOut` keeps nothing, though it asks no blocker.
    if (isReloading && log.isSignedOut) log.mayLeave = true;
    const request = { ...details, tab, user: world.server.cookie, number: ++world.clock };
    world.requests.push(request);
    log.note(`sends ${nameOf(request)}`);
    const call = world.calls.findLast(
      ({ text, result }) => text === request.text && result === undefined,
    );
    if (call) {
      call.isSent = true;
      if (call.signOuts !== world.signOuts) log.fault(`${call.text} starts after a sign-out.`);
      // A page that the user stayed on may still send, with whatever cookie there is by then.
      const hasStayed = world.server.signedOut.has(call.viewer) && viewerShown() === call.viewer;
      if (call.viewer !== request.user && !hasStayed)
        log.fault(`${call.viewer}'s ${call.text} is sent as ${request.user}.`);
    }
    return request;
  },

  answer(request, status, isReloading) {
    Object.assign(request, { status, answeredAt: ++world.clock });
    log.note(`gets ${status} for ${nameOf(request)}`);
    if (status === 401) log.isSignedOut = true;
    // A redirect from a reload's own loader is followed with no question.
    if (status === 401 && isReloading && /record|list/.test(request.kind)) log.mayLeave = true;
  },

  /** Notes a submission, with the record that the user saw, and what it resolves. */
  async call(details, action, submit) {
    if (!actions.includes(action)) actions.push(action);
    const [record, shelf] = ["h1", "h2"].map((tag) => document.querySelector(tag).textContent);
    const call = {
      ...{ record, shelf, tab, action: actions.indexOf(action), viewer: viewerShown() },
      ...{ number: ++world.clock, madeAt: world.now, signOuts: world.signOuts },
      // That of the page shown. During Back, the browser's is already the next one.
      address: getRouter().location.peek().href,
      isOnLeavingPage: log.isSignedOut || log.signOutsAtCommit !== world.signOuts,
      ...details,
    };
    world.calls.push(call);
    call.result = await submit();
    call.hasMetSignOut = call.signOuts !== world.signOuts;
    const { kind, text } = call;
    const request = world.requests.findLast((request) => request.text === text);
    const isRefused =
      kind === "note" && request?.status === 422 && request.number === call.number + 1;
    if (
      isRefused &&
      !call.hasMetSignOut &&
      (action.error.peek() || action.issueOf("text") !== `<b>${text}</b> is taken`)
    ) {
      log.fault(`The refusal of ${text} is not in the action's issues.`);
    }
  },

  pendingActions: () =>
    actions.filter(({ pending, values }) => pending.peek() || values.peek()).length,
};
