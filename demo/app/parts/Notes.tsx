import type { VNode } from "preact";
import { type Deferred, useAction } from "preact-signpost";
import * as z from "zod/mini";
import { addNote } from "../data/api.ts";
import { routes } from "../routes.tsx";
import { Failure, Field } from "./Field.tsx";

const note = z.object({
  text: z.string().check(z.trim(), z.minLength(3, "Write at least three letters.")),
});

export function Notes({ id, notes }: { id: number; notes: Deferred<string[]> }): VNode {
  const add = useAction({
    validator: note,
    reset: true,
    refresh: [routes.trail.overview],
    run: ({ text }) => addNote(id, text),
  });

  return (
    <section class="notes" aria-labelledby="notes">
      <h2 id="notes">Walkers' notes</h2>
      <NoteList notes={notes} />
      <form class="form wide" method="post" onSubmit={add.onSubmit}>
        <Field label="Your note" name="text" issue={add.issueOf("text")} />
        <button type="submit" aria-disabled={add.pending}>
          Add the note
        </button>
        <Failure of={add} />
      </form>
    </section>
  );
}

function NoteList({ notes }: { notes: Deferred<string[]> }): VNode {
  const state = notes.value;
  if (state.status === "pending") return <p class="muted">Fetching the notes…</p>;
  if (state.status === "failed") return <p class="problem">The notes did not load.</p>;
  if (!state.value.length) return <p class="muted">Nobody has left one yet.</p>;
  return (
    <ul aria-busy={state.refreshing}>
      {state.value.map((text) => (
        <li key={text}>{text}</li>
      ))}
    </ul>
  );
}
