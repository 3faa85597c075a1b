import { signal } from "@preact/signals";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import {
  createKeepAlive,
  createLayout,
  createModal,
  createRoute,
  goBack,
  useAction,
  useBlocker,
  useIsPageActive,
  useModal,
  useScrollRestoration,
} from "preact-signpost";
import * as z from "zod";

/** What tests read and set. `give` replaces a loader, and `dirty` names the blockers that block. */
export const app = {
  user: "ann",
  rows: 60,
  loads: [],
  give: {},
  guards: {},
  parts: {},
  dirty: signal([]),
};

export const level = (name, Page, more) => ({
  searchParamsValidator: z.object({ [name]: z.string().optional() }),
  guard: () => app.guards[name]?.(),
  loader({ id, queryParams }) {
    app.loads.push(name);
    return app.give[name]?.() ?? [app.user, name, id, queryParams[name]].filter(Boolean).join(" ");
  },
  title: ({ loaderData }) => loaderData,
  renderComponent: (props) => <Page name={name} {...props} />,
  ...more,
});

/** A page's heading and its blocker's question. Tests get its action and its `close`. */
function Head({ name, loaderData }) {
  const held = useBlocker(() => app.dirty.peek().includes(name));
  app.parts[name] = {
    ...useModal(),
    save: useAction({ run: (write) => write?.() }),
    saveOnly: useAction({ run: (write) => write?.(), refresh: [] }),
  };
  return (
    <>
      <h1 data-active={`${useIsPageActive()}`}>{loaderData}</h1>
      {held && (
        <p class="question" data-asks={name}>
          <button type="button" id="stay" onClick={held.cancel}>
            Stay
          </button>
          <button type="button" id="leave" onClick={held.proceed}>
            Leave
          </button>
        </p>
      )}
    </>
  );
}

const Scroller = ({ name, paneRef }) => (
  <div class={`scroller ${name}`} ref={paneRef}>
    <div class="tall" />
  </div>
);

function Shell({ loaderData, children }) {
  return (
    <>
      <nav data-shell={loaderData}>
        <routes.feed.Link id="to-feed">Feed</routes.feed.Link>
        <routes.about.Link id="to-about">About</routes.about.Link>
        <routes.compose.Link id="to-compose">Compose</routes.compose.Link>
        <routes.photo.Link class="to-photo" id="1">
          Photo
        </routes.photo.Link>
        <a id="plain" href="/photos/7">
          Plain
        </a>
        <button type="button" id="back" onClick={() => goBack(routes.outside.href())}>
          Back
        </button>
      </nav>
      <main>{children}</main>
    </>
  );
}

function List(props) {
  return (
    <section>
      <Head {...props} />
      <label for="note">Note</label> <input id="note" />
      <input type="radio" name="sort" value="new" aria-label="New" />
      <input type="radio" name="sort" value="top" aria-label="Top" />
      <video muted width="20" height="20" />
      <Scroller name="pane" paneRef={useScrollRestoration("pane")} />
      <Scroller name="plain" />
      <dialog class="own" onClose={() => app.loads.push("closed")}>
        Its own
      </dialog>
      <p id="part">Part</p>
      <ul>
        {[...Array(app.rows).keys()].map((n) => (
          <li key={n}>
            <routes.photo.Link class={`row-${n}`} id={`${n}`}>
              Photo {n}
            </routes.photo.Link>
          </li>
        ))}
      </ul>
    </section>
  );
}

const Article = (props) => (
  <section>
    <Head {...props} />
    <div class="tall" />
    <p id="part">Part</p>
    <div class="tall" />
  </section>
);

function Photo(props) {
  const modal = useModal();
  return (
    <section>
      <Head {...props} />
      <routes.photo.Link class="next" id={`${Number(props.id) + 1}`}>
        Next
      </routes.photo.Link>
      <routes.photo.Link class="as-page" id={props.id} modal={false}>
        Open as a page
      </routes.photo.Link>
      <routes.profile.Link class="author" id="1">
        Author
      </routes.profile.Link>
      <a class="to-end" href="#end">
        Comments
      </a>
      <input class="comment" aria-label="Comment" />
      {modal && (
        <form method="dialog">
          <button type="button" class="close" onClick={modal.close}>
            Close
          </button>
          <button type="submit" class="done">
            Done
          </button>
        </form>
      )}
      <Scroller name="pane" paneRef={useScrollRestoration("pane")} />
      <div class="tall" />
      <p id="end">The end</p>
    </section>
  );
}

function Compose(props) {
  const field = useRef();
  useLayoutEffect(() => field.current.focus(), []);
  return (
    <section>
      <Head {...props} />
      <button type="button">Attach</button>
      <input id="text" aria-label="Text" ref={field} />
    </section>
  );
}

function Pages() {
  const page = routes.pages.useQuerySignal("page", { scroll: true, focus: true });
  useEffect(() => {
    document.title = "Set in an effect";
  }, []);
  return (
    <>
      <h1>page {page}</h1>
      <routes.pages.Link id="stays" scroll={false}>
        Pages
      </routes.pages.Link>
      <div class="tall" />
      <button type="button" id="more" onClick={() => page.value++}>
        Next
      </button>
    </>
  );
}

/** Asks as the guide's `ConfirmLeaving` does. */
function Draft() {
  const held = useBlocker(true);
  const dialog = useRef();
  useLayoutEffect(() => dialog.current[held ? "showModal" : "close"](), [held]);
  return (
    <>
      <h1>draft</h1>
      <dialog ref={dialog} onClose={held?.cancel}>
        <button type="button" id="leave" onClick={held?.proceed}>
          Leave
        </button>
      </dialog>
    </>
  );
}

const Record = ({ id }) => <Scroller name="pane" paneRef={useScrollRestoration(`record ${id}`)} />;

const modal = createModal({ class: "sheet" });
const keepAlive = createKeepAlive({ max: 2 });
const renderPending = () => <h1>wait</h1>;

export const shell = createLayout({ routePattern: "/", ...level("shell", Shell) });
const tabs = createLayout({
  routePattern: "/tabs",
  parent: shell,
  scroll: false,
  renderComponent: ({ children }) => (
    <>
      <routes.tab.Link id="stays">Tab</routes.tab.Link>
      {children}
    </>
  ),
});
const route = (routePattern, options) => createRoute({ routePattern, parent: shell, ...options });

export const photoLevel = (name, modal) => level(name, Photo, { modal, renderPending });

export const routes = {
  feed: route("/", level("feed", List, { keepAlive })),
  profile: route("/people/[id]", level("profile", List, { keepAlive })),
  about: route("/about", level("about", Article, { renderPending })),
  photo: route("/photos/[id]", photoLevel("photo", modal)),
  compose: route("/compose", level("compose", Compose, { modal })),
  outside: createRoute({ routePattern: "/outside", ...level("outside", Article) }),
  tab: route("/", { ...level("tab", Article), parent: tabs }),
  draft: route("/draft", { keepAlive, renderComponent: () => <Draft /> }),
  record: route("/records/[id]", { renderComponent: ({ id }) => <Record id={id} /> }),
  pages: route("/pages", {
    searchParamsValidator: z.object({ page: z.number().default(1) }),
    renderComponent: () => <Pages />,
  }),
};
