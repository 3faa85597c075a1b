import type { VNode } from "preact";
import { type Deferred, defer, updateData, useAction } from "preact-signpost";
import * as z from "zod/mini";
import { addNote, type Note } from "../data/api.ts";
import { routes } from "../routes.tsx";
import { Failure, Field } from "./Field.tsx";

const note = z.object({
  text: z.string().check(z.trim(), z.minLength(3, "Write at least three letters.")),
});

export function Notes({ id, notes }: { id: number; notes: Deferred<Note[]> }): VNode {
  const add = useAction({
    validator: note,
    reset: true,
    focus: true,
    revalidate: true,
    // The answer has all the notes, so the slow request for them is not made again.
    refresh: [],
    async run({ text }) {
      const all = await addNote(id, text);
      updateData(routes.trail.overview, (data, { params }) =>
        params.id === id ? { notes: defer(Promise.resolve(all)) } : data,
      );
    },
  });

  return (
    <section class="notes" aria-labelledby="notes">
      <h2 id="notes">Walkers' notes</h2>
      <NoteList notes={notes} />
      <form class="form wide" method="post" onSubmit={add.onSubmit}>
        <Field label="Your note" name="text" issue={add.issueOf("text")} />
        <button type="submit" aria-disabled={add.pending}>
          {add.pending.value ? "Adding…" : "Add the note"}
        </button>
        <Failure of={add} />
      </form>
    </section>
  );
}

function NoteList({ notes }: { notes: Deferred<Note[]> }): VNode {
  const state = notes.value;
  if (state.status === "pending") return <p class="muted">Fetching the notes…</p>;
  if (state.status === "failed") return <p class="problem">The notes did not load.</p>;
  if (!state.value.length) return <p class="muted">Nobody has left one yet.</p>;
  return (
    <ul aria-busy={state.refreshing}>
      {state.value.map(({ id, text }) => (
        <li key={id}>{text}</li>
      ))}
    </ul>
  );
}
