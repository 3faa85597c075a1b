import { render } from "preact";
import { createCache, createRoute, defer, Router, refresh, useAction } from "preact-signpost";
import { account } from "./account.tsx";

const later = (ms, value) => new Promise((resolve) => setTimeout(resolve, ms, value));
let version = 0;

/** All of the page's height comes from its deferred part. */
function Comments({ part }) {
  const { status, value } = part.value;
  if (status !== "done") return <p id="comments">Loading…</p>;
  return (
    <div style="height: 4000px; padding-top: 1900px">
      <p id="comments">{value}</p>
      <textarea aria-label="Reply" />
      <Like />
    </div>
  );
}

function Like() {
  const like = useAction({ refresh: [thread], run: () => later(20) });
  return (
    <button type="button" onClick={() => like.submit()}>
      Like
    </button>
  );
}

const thread = createRoute({
  routePattern: "/",
  cache: createCache(),
  async loader() {
    window.paintedAtLoad = window.painted?.length;
    const comments = defer(later(400, `comments ${++version}`));
    return { name: await later(50, "Thread"), comments };
  },
  renderComponent: ({ loaderData }) => (
    <>
      <other.Link style="position: fixed; top: 0; right: 0">Leave</other.Link>
      <h1>{loaderData.name}</h1>
      <Comments part={loaderData.comments} />
    </>
  ),
});
const other = createRoute({ routePattern: "/other", renderComponent: () => <h1>Other</h1> });

/** What each frame showed of the thread, with no repeats. */
const painted = [];
function recordFrame() {
  const text = document.getElementById("comments")?.textContent;
  const frame = `${text} at ${Math.round(scrollY)}`;
  if (text && frame !== painted.at(-1)) painted.push(frame);
  requestAnimationFrame(recordFrame);
}
recordFrame();

Object.assign(window, { painted, refresh });
render(<Router routes={{ thread, other, account }} />, document.getElementById("app"));
