import type { VNode } from "preact";
import { useId } from "preact/hooks";
import type { Action } from "preact-signpost";

interface Props {
  label: string;
  name: string;
  issue: string | undefined;
  defaultValue?: string | number | undefined;
  onInput?(event: { currentTarget: HTMLInputElement }): void;
}

/** A text field, with its message tied to it for screen readers. */
export function Field({ label, issue, ...control }: Props): VNode {
  const id = useId();
  return (
    <div class="field">
      <label>
        {label}
        <input
          {...control}
          autocomplete="off"
          aria-invalid={!!issue}
          aria-describedby={issue && id}
        />
      </label>
      {issue && (
        <p id={id} class="problem" role="alert">
          {issue}
        </p>
      )}
    </div>
  );
}

/** Says so when an action has failed. */
export function Failure({ of }: { of: Pick<Action, "error"> }): VNode | null {
  const error = of.error.value;
  return error ? (
    <p class="problem" role="alert">
      {error instanceof Error ? error.message : "That did not work."}
    </p>
  ) : null;
}
