// An app with every kind of action. The `settings` in its first address choose how it keeps its data current.
import { useMemo, useRef, useState } from "preact/hooks";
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
import { log, settings, world } from "./log.ts";

const { update, staleTime, hasPart, remount } = settings;
const cache = staleTime === null ? undefined : createCache({ staleTime });
const validator = z.object({ text: z.string().check(z.minLength(1)) });

let mounts = 0;
/** Tells one mount of a component from the next. */
const useMount = (component) => useMemo(() => ({ component, mount: ++mounts }), []);

const isReloading = () => router.pending.peek()?.pathname === router.location.peek().pathname;

async function call(kind, details = {}) {
  const request = log.request({ kind, ...details }, isReloading());
  const [status, body] = JSON.parse(
    await new Promise((respond) => world.server.receive(request, respond)),
  );
  log.answer(request, status, isReloading());
  if (status === 200) return body;
  if (status === 422) throw invalid(body);
  if (status !== 401) throw new Error(`${request.text} failed`);
  const queryParams = { expired: request.user, next: router.location.peek().href };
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

function Failure({ action }) {
  return <output>{action.error.value?.message ?? action.issueOf("text")}</output>;
}

/** A button that submits a new text. */
function Submit({ action, call, onSubmitted }) {
  function submit() {
    const text = log.newText();
    log.call({ ...call, text }, action, () => action.submit({ text }));
    onSubmitted?.();
  }
  return (
    <>
      <button type="button" id={call.kind} onClick={submit} />
      <Failure action={action} />
    </>
  );
}

/** Two components write one card, which their props choose and their actions' key names. */
function CardEditor({ card, kind }) {
  const save = useAction({ ...writing(kind, card, ""), key: card });
  return <Submit action={save} call={{ kind, key: card, record: card, shelf: "" }} />;
}

function Cards() {
  const [number, setNumber] = useState(0);
  const card = `card${number % 2}`;
  return (
    <>
      <CardEditor card={card} kind="editCard" />
      <CardEditor card={card} kind="stampCard" key={card} />
      <button type="button" id="nextCard" onClick={() => setNumber(number + 1)} />
    </>
  );
}

/** A row is removed as soon as its write is submitted. */
function Row({ row, mount, onRemove }) {
  const remove = useAction(writing("removeRow", row, ""));
  const call = { kind: "removeRow", record: row, shelf: "", ...mount };
  return <Submit action={remove} call={call} onSubmitted={onRemove} />;
}

function Rows() {
  const [rows, setRows] = useState(["row0", "row1", "row2"]);
  const mount = useMount("Row");
  return rows.map((row) => (
    <Row key={row} row={row} mount={mount} onRemove={() => setRows(rows.slice(1))} />
  ));
}

function Note({ id }) {
  const mount = useMount("Note");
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
      onSubmit={(event) =>
        log.call({ kind: "note", text: box.current.value, ...mount }, note, () =>
          note.onSubmit(event),
        )
      }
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
  const mount = useMount("Buttons");
  const onSubmit = (event) =>
    log.call({ kind: "close", text: event.target.elements.text.value, ...mount }, close, () =>
      close.onSubmit(event),
    );
  return (
    <form onSubmit={onSubmit}>
      <h2>{shelf}</h2>
      <record.Link id={id} queryParams={{ shelf: 1 - shelf }} data-to="shelf" />
      <input name="text" />
      <button type="submit" id="close" />
      <Submit action={autosave} call={{ kind: "autosave", ...mount }} />
      <Submit action={tag} call={{ kind: "tag", ...mount }} />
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
  remount,
  // A write also goes to a shelf, which the query chooses.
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
      <Cards />
      <Rows />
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
        await call("signIn");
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
