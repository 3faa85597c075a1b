import { computed, type ReadonlySignal, signal } from "@preact/signals";
import { attempt, equal } from "../../../base/url/values.js";
import { update } from "../../../core/navigate/update.js";
import { type FormIssue, messageFinder, messagesByField } from "../issues.js";
import { watchEdits } from "./edits.js";
import { reviseValidatorIssues, withoutEdited } from "./revalidate.js";

type Issues = readonly FormIssue[];

/** What an action shows of its last refusal. */
export interface Messages {
  byField: ReadonlySignal<Record<string, string>>;
  issueOf(name: string): string | undefined;
  /**
   * Keeps the messages of the current refusal in step with a form, until the next submission.
   * `recheck` validates the form again. It is absent for a server's refusal.
   */
  follow(form: HTMLFormElement, recheck: (() => Issues) | undefined): void;
}

export function createMessages(
  refusal: ReadonlySignal<Issues | undefined>,
  isMounted: () => boolean,
): Messages {
  /** What edits have left of a refusal. It does not apply to a later one. */
  const revision = signal<{ refused: Issues; left: Issues }>();
  const shown = computed(() => {
    const [refused, revised] = [refusal.value, revision.value];
    return (revised && revised.refused === refused ? revised.left : refused) ?? [];
  });
  const finder = computed(() => messageFinder(shown.value));
  let stopFollowing: (() => void) | undefined;

  return {
    byField: computed(() => messagesByField(shown.value)),
    issueOf: (name) => finder.value(name),
    follow(form, recheck) {
      const refused = refusal.peek() ?? [];
      const isWanted = (): boolean =>
        isMounted() && refusal.peek() === refused && shown.peek().length > 0;
      stopFollowing?.();
      stopFollowing = watchEdits(form, isWanted, (isEdited) => {
        const before = shown.peek();
        // A validator that throws on half-typed input leaves the messages as they are.
        const left = recheck
          ? attempt(() => reviseValidatorIssues(before, isEdited, recheck(), refused))
          : withoutEdited(before, isEdited);
        if (!left || equal(left, before)) return;
        update(() => {
          revision.value = { refused, left };
        });
      });
    },
  };
}
