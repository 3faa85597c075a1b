import type { VNode } from "preact";
import { type Deferred, useAction } from "preact-signpost";
import * as z from "zod/mini";
import { addNote } from "../data/api.ts";

const note = z.object({
  text: z.string().check(z.trim(), z.minLength(3, "Write at least three letters.")),
});

export function Notes({ id, notes }: { id: number; notes: Deferred<string[]> }): VNode {
  const add = useAction({ validator: note, run: ({ text }) => addNote(id, text) });
  const problem = add.issues.value.text;

  async function onSubmit(event: SubmitEvent): Promise<void> {
    const form = event.currentTarget as HTMLFormElement;
    if (await add.onSubmit(event)) form.reset();
  }

  return (
    <section class="notes" aria-labelledby="notes">
      <h2 id="notes">Walkers' notes</h2>
      <NoteList notes={notes} />
      <form class="form" onSubmit={onSubmit}>
        <label>
          Your note
          <input name="text" autocomplete="off" aria-invalid={!!problem} />
        </label>
        {problem && (
          <p class="problem" role="alert">
            {problem}
          </p>
        )}
        <button type="submit" aria-disabled={add.pending}>
          Add the note
        </button>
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
    <ul>
      {state.value.map((text) => (
        <li key={text}>{text}</li>
      ))}
    </ul>
  );
}
