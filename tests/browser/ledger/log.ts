// What happened on the page, for the test to compare with the server's ledger.
let clock = 0;
let textCount = 0;
const actions = [];

const nameOf = ({ number, user, kind, record = "", text = "" }) =>
  `#${number} ${user} ${kind} ${record} ${text}`.trim();

export const log = {
  requests: [],
  calls: [],
  faults: [],
  /** Everything in order, to be read after a failure. */
  story: [],
  /** Whether the navigation under way has passed the note's blocker, or need not ask it. */
  mayLeave: false,
  /** Whether a 401 has come since the last commit. */
  isSignedOut: false,
  onAnswer() {},

  newText: () => `t${++textCount}.`,

  /** `isReloading` is set while a navigation to the page shown is pending. */
  request(details, isReloading) {
    // The first navigation after a `signedOut` keeps nothing, though it asks no blocker.
    if (isReloading && log.isSignedOut) log.mayLeave = true;
    const request = { ...details, number: ++clock };
    log.requests.push(request);
    log.story.push(`  sends ${nameOf(request)}`);
    return request;
  },

  answer(request, status, isReloading) {
    Object.assign(request, { status, answeredAt: ++clock });
    log.story.push(`${status} for ${nameOf(request)}`);
    log.onAnswer();
    if (status === 401) log.isSignedOut = true;
    // A redirect from a reload's own loader is followed with no question.
    if (status === 401 && isReloading && /record|list/.test(request.kind)) log.mayLeave = true;
  },

  /** Notes a submission, with the record that the user saw, and what it resolves. */
  async call(kind, text, action, submit) {
    if (!actions.includes(action)) actions.push(action);
    const [record, shelf] = ["h1", "h2"].map((tag) => document.querySelector(tag).textContent);
    const call = { kind, record, shelf, text, action: actions.indexOf(action), number: ++clock };
    log.calls.push(call);
    call.result = await submit();
    const request = log.requests.findLast((request) => request.text === text);
    const isRefused =
      kind === "note" && request?.status === 422 && request.number === call.number + 1;
    if (
      isRefused &&
      (action.error.peek() || action.issueOf("text") !== `<b>${text}</b> is taken`)
    ) {
      log.faults.push(`The refusal of ${text} is not in the action's issues.`);
    }
  },

  pendingActions: () =>
    actions.filter(({ pending, values }) => pending.peek() || values.peek()).length,
};
