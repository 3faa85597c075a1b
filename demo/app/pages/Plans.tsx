import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { type Action, useAction } from "preact-signpost";
import * as z from "zod/mini";
import { deletePlan, type Plan, type Stop, savePlan } from "../data/account-api.ts";
import { ConfirmLeaving } from "../parts/ConfirmLeaving.tsx";
import { Failure, Field } from "../parts/Field.tsx";
import { routes } from "../routes.tsx";

const text = (message: string) => z.string().check(z.trim(), z.minLength(1, message));
const stop = z.object({
  place: text("Name the place."),
  km: z.number("Give a number, such as 3.5.").check(z.minimum(0, "Give 0 or more.")),
});
const planFields = z.object({
  title: text("Give the plan a title."),
  stops: z._default(z.array(stop), []),
});

export function Plans({ plans }: { plans: Plan[] }): VNode {
  const create = useAction({
    validator: planFields,
    focus: true,
    revalidate: true,
    refresh: [routes.account.plans],
    async run(plan) {
      throw routes.account.plan.redirect({ id: await savePlan(plan) });
    },
  });

  return (
    <>
      <h1>Plans</h1>
      {!plans.length && <p>You have no plans yet.</p>}
      <ul class="cards plans">
        {plans.map(({ id, title, stops }) => (
          <li key={id}>
            <routes.account.plan.Link class="card" pendingClass="pending" id={id}>
              <strong>{title}</strong>
              <span class="muted">{stops.length === 1 ? "1 stop" : `${stops.length} stops`}</span>
            </routes.account.plan.Link>
          </li>
        ))}
      </ul>
      <form class="form" method="post" onSubmit={create.onSubmit}>
        <Field label="Title of a new plan" name="title" issue={create.issueOf("title")} />
        <button type="submit" aria-disabled={create.pending}>
          Start the plan
        </button>
        <Failure of={create} />
      </form>
    </>
  );
}

const focusFirstField = (row: HTMLElement | null): void => row?.querySelector("input")?.focus();

export function PlanEditor({ plan }: { plan: Plan }): VNode {
  // Edits are counted, so that one made during a save is still unsaved after it.
  const edits = useSignal(0);
  const savedEdits = useSignal(0);
  const isDirty = edits.value !== savedEdits.value;
  const save = useAction({
    validator: planFields,
    key: `plan-${plan.id}`,
    focus: true,
    revalidate: true,
    refresh: [routes.account.plans, routes.account.plan],
    async run(values) {
      const sent = edits.value;
      const id = await savePlan(values, plan.id);
      savedEdits.value = sent;
      return id;
    },
  });
  // With the same key it waits for a save. Its redirect passes the blocker inside this component.
  const discard = useAction({
    key: `plan-${plan.id}`,
    refresh: [routes.account.plans],
    async run() {
      await deletePlan(plan.id);
      // So that Back does not lead to a plan that is gone.
      throw routes.account.plans.redirect({}, { replace: true });
    },
  });
  // A row keeps its number when another is removed, and so its text and its messages.
  const rows = useSignal<[number, Partial<Stop>][]>([...plan.stops.entries()]);
  const nextRow = useRef(plan.stops.length);
  const addButton = useRef<HTMLButtonElement>(null);

  function add(): void {
    rows.value = [...rows.value, [nextRow.current++, {}]];
    edits.value++;
  }

  function remove(row: number): void {
    rows.value = rows.value.filter(([other]) => other !== row);
    edits.value++;
    addButton.current?.focus();
  }

  return (
    <>
      <h1>{plan.title}</h1>
      <form class="form wide" method="post" onSubmit={save.onSubmit} onInput={() => edits.value++}>
        <Field label="Title" name="title" defaultValue={plan.title} issue={save.issueOf("title")} />
        {rows.value.map(([row, { place, km }], index) => (
          <fieldset key={row} class="stop" ref={place ? null : focusFirstField}>
            <legend>Stop {index + 1}</legend>
            <Field
              label="Place"
              name={`stops[${row}].place`}
              defaultValue={place}
              issue={save.issueOf(`stops[${row}].place`)}
            />
            <Field
              label="At km"
              name={`stops[${row}].km`}
              defaultValue={km}
              issue={save.issueOf(`stops[${row}].km`)}
            />
            <button
              type="button"
              class="quiet"
              aria-label={`Remove stop ${index + 1}`}
              onClick={() => remove(row)}
            >
              ✕
            </button>
          </fieldset>
        ))}
        <div class="row">
          <button type="button" class="quiet" ref={addButton} onClick={add}>
            Add a stop
          </button>
          <button type="submit" aria-disabled={save.pending}>
            Save the plan
          </button>
        </div>
        <Failure of={save} />
        <p class="muted" role="status">
          {isDirty ? "You have unsaved changes." : save.result.value && "The plan is saved."}
        </p>
      </form>
      <ConfirmDeleting title={plan.title} action={discard} />
      <ConfirmLeaving isDirty={isDirty} />
    </>
  );
}

function ConfirmDeleting({ title, action }: { title: string; action: Action<void> }): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  return (
    <>
      <button type="button" class="quiet" onClick={() => dialog.current?.showModal()}>
        Delete the plan
      </button>
      <dialog ref={dialog} aria-labelledby="deleting">
        <h2 id="deleting">Delete “{title}”?</h2>
        <form class="row" method="post" onSubmit={action.onSubmit}>
          <button type="submit" class="quiet" formmethod="dialog">
            Cancel
          </button>
          <button type="submit" aria-disabled={action.pending}>
            Delete
          </button>
        </form>
        <Failure of={action} />
      </dialog>
    </>
  );
}
