// An app with every kind of action. The `settings` in its first address choose how it keeps its data current.
import { useRef } from "preact/hooks";
import {
  createCache,
  createLayout,
  createRoute,
  createRouter,
  defer,
  invalid,
  Router,
  RouterProvider,
  redirect,
  updateData,
  useAction,
  useBlocker,
} from "preact-signpost";
import * as z from "zod/mini";
import { log } from "./log.ts";

const { update, staleTime, hasPart } = JSON.parse(
  new URLSearchParams(location.search).get("settings"),
);
const cache = staleTime === null ? undefined : createCache({ staleTime });
const validator = z.object({ text: z.string().check(z.minLength(1)) });
let session = "user1";

const isReloading = () => router.pending.peek()?.pathname === router.location.peek().pathname;

async function call(kind, details = {}) {
  const user = session;
  const request = log.request({ kind, user, ...details }, isReloading());
  const response = await fetch("/api", { method: "POST", body: JSON.stringify(request) });
  const body = await response.json();
  log.answer(request, response.status, isReloading());
  if (response.ok) return body;
  if (response.status === 422) throw invalid(body);
  if (response.status !== 401) throw new Error("down");
  const queryParams = { expired: user, next: router.location.peek().href };
  throw signIn.redirect({ queryParams }, { signedOut: true });
}

/** The options of an action that adds a text to a record. */
function writing(kind, id, shelf) {
  return {
    validator,
    refresh: { reload: undefined, refresh: [list, record], updateData: [] }[update],
    async run({ text }) {
      await call(kind, { record: id, shelf, text });
      if (update !== "updateData") return;
      const add = (data) => ({ ...data, texts: [...new Set([...data.texts, text])] });
      updateData(list, add);
      updateData(record, (data, { params }) => (params.id === id ? add(data) : data));
    },
  };
}

function Data({ data }) {
  return (
    <p data-viewer={data.viewer} data-texts>
      {data.texts.toSorted().join()}
    </p>
  );
}

function Note({ id }) {
  const { shelf } = record.useQueryParams();
  const box = useRef(null);
  const note = useAction({ ...writing("note", id, shelf), reset: true });
  const held = useBlocker((to) => {
    if (to && !box.current.value) log.mayLeave = true;
    return !!box.current.value;
  });
  const leave = () => {
    log.mayLeave = true;
    held.proceed();
  };
  return (
    <form
      onSubmit={(event) => log.call("note", box.current.value, note, () => note.onSubmit(event))}
    >
      <textarea name="text" ref={box} />
      <output>{note.issueOf("text")}</output>
      <button type="submit" id="note" />
      {held && <button type="button" id="stay" onClick={held.cancel} />}
      {held && <button type="button" id="leave" onClick={leave} />}
    </form>
  );
}

/** The note is in a deferred part, if there is one. */
function Part({ id, part }) {
  const state = part?.value;
  if (state && state.status !== "done") return state.status;
  return (
    <>
      {state && <Data data={state.value} />}
      <Note id={id} />
    </>
  );
}

function Buttons({ id }) {
  const { shelf } = record.useQueryParams();
  const autosave = useAction(writing("autosave", id, shelf));
  const tag = useAction({ ...writing("tag", id, shelf), queue: true });
  const closing = writing("close", id, shelf);
  const close = useAction({
    ...closing,
    async run(values) {
      await closing.run(values);
      throw list.redirect({}, { replace: true });
    },
  });
  const submit = (kind, action) => () => {
    const text = log.newText();
    log.call(kind, text, action, () => action.submit({ text }));
  };
  const onSubmit = (event) =>
    log.call("close", event.target.elements.text.value, close, () => close.onSubmit(event));
  return (
    <form onSubmit={onSubmit}>
      <h2>{shelf}</h2>
      <record.Link id={id} queryParams={{ shelf: shelf + 1 }} data-to="shelf" />
      <input name="text" />
      <button type="submit" id="close" />
      <button type="button" id="autosave" onClick={submit("autosave", autosave)} />
      <button type="button" id="tag" onClick={submit("tag", tag)} />
    </form>
  );
}

const root = createLayout({
  routePattern: "/",
  loader: () => call("me"),
  renderComponent({ loaderData, children }) {
    const signOut = useAction({ run: () => call("signOut") });
    return (
      <div data-viewer={loaderData.viewer}>
        <list.Link data-to="list" />
        <record.Link id="a" data-to="a" />
        <record.Link id="b" data-to="b" />
        <button type="button" id="signOut" onClick={() => signOut.submit()} />
        {children}
      </div>
    );
  },
});

export const list = createRoute({
  parent: root,
  routePattern: "/",
  cache,
  loader: () => call("list"),
  renderComponent: ({ loaderData }) => <Data data={loaderData} />,
});

export const record = createRoute({
  parent: root,
  routePattern: "/records/[id]",
  // A write also goes to a shelf. That changes with no new mount, unlike the record.
  searchParamsValidator: z.object({ shelf: z._default(z.int(), 0) }),
  loaderDeps: [],
  cache,
  async loader({ id }) {
    const part =
      hasPart && update !== "updateData" ? defer(call("part", { record: id })) : undefined;
    return { ...(await call("record", { record: id })), part };
  },
  renderComponent: ({ id, loaderData }) => (
    <>
      <h1>{id}</h1>
      <Data data={loaderData} />
      <Part id={id} part={loaderData.part} />
      <Buttons id={id} />
    </>
  ),
});

const signIn = createRoute({
  parent: root,
  routePattern: "/sign-in",
  searchParamsValidator: z.object({ expired: z.string(), next: z.string() }),
  renderComponent({ queryParams: { expired, next } }) {
    const enter = useAction({
      async run() {
        session = (await call("signIn")).user;
        throw redirect(next, { replace: true, fallback: "/" });
      },
    });
    return (
      <button type="button" id="signIn" data-expired={expired} onClick={() => enter.submit()} />
    );
  },
});

export const router = createRouter({ routes: { list, record, signIn } });

export const app = (
  <RouterProvider router={router}>
    <Router renderError={({ retry }) => <button type="button" id="retry" onClick={retry} />} />
  </RouterProvider>
);
