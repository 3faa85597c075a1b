import { computed, untracked } from "@preact/signals";
import { useMemo, useRef } from "preact/hooks";
import { IS_FULL_BUILD } from "../../base/build.js";
import type { RegisteredContext } from "../../base/match/register.js";
import { isMounted } from "../../base/preact/component.js";
import {
  describeIssues,
  type Validation,
  type Validator,
  validate,
} from "../../base/schema/validator.js";
import type { Navigator } from "../../core/navigate/navigator.js";
import { useCore } from "../../view/outlet/context.js";
import { createMachine, type Outcome, type Submission } from "./action.js";
import type { Action, ActionOptions, PlainActionOptions } from "./action-types.js";
import { controlsOf, isForm, nameOf } from "./dom/controls.js";
import { recordChoices } from "./dom/rendered-choices.js";
import { prepareReset } from "./dom/reset-form.js";
import { isForBrowser, submitterOf } from "./dom/submitter.js";
import { followWrite } from "./follow-write.js";
import { createGuide, type Guide } from "./guide/guide.js";
import { createMessages } from "./guide/messages.js";
import { alsoAtControls } from "./issues.js";
import { readForm } from "./read-form.js";
import { type Sender, useSender } from "./sender.js";
import { createWarnings } from "./warnings.js";
import { sendInOrder } from "./write-order.js";

type Options = PlainActionOptions<unknown, unknown> & { validator?: Validator | undefined };

/**
 * A write with no validator, with its state as signals. `submit` hands its argument to `run`.
 *
 * @example
 * const remove = useAction({ run: (id: string) => api.remove(id) });
 * return <button onClick={() => remove.submit(issue.id)}>Delete</button>;
 */
export function useAction<Values = void, Result = unknown>(
  options: PlainActionOptions<Values, Result> & { validator?: undefined },
): Action<Values, Awaited<Result>, Values>;
/**
 * A write, with its state as signals. After it succeeds, the page gets its new data.
 *
 * @example
 * const save = useAction({ validator: z.object({ title: z.string().min(1) }), run: saveIssue });
 * return <form method="post" onSubmit={save.onSubmit}><input name="title" /></form>;
 */
export function useAction<Input, Output, Result>(
  options: ActionOptions<Input, Output, Result>,
): Action<Input, Awaited<Result>, Output>;
export function useAction(options: Options): Action {
  const { navigator } = useCore();
  const sender = useSender(navigator);
  const latest = useRef(options);
  latest.current = options;
  recordChoices();
  return useMemo(() => createAction(navigator, sender, latest), [navigator]);
}

function createAction(
  navigator: Navigator,
  sender: Sender,
  latest: { readonly current: Options },
): Action {
  const { component } = sender;
  const { send, isAbandoned, pending, values, outcome } = createMachine();
  const warnings = IS_FULL_BUILD ? createWarnings() : undefined;
  const issues = computed(() => outcome.value.issues);
  // A hidden page may return, with its messages.
  const messages = createMessages(issues, () => !!component.__P);

  /** Takes the options and the values as they are now, however long the submission then waits. */
  function submit(
    read: (validator: Validator | undefined) => Validation,
    onSuccess = (): void => {},
    guide?: Guide,
  ): Promise<boolean> {
    const options = latest.current;
    const { key, values, refusal } = readSubmission(options, read);
    const submission = {
      values,
      refusal,
      isQueued: options.queue,
      run: () => options.run(values, { context: navigator.context as RegisteredContext }),
      page: followWrite(navigator, sender, options.refresh),
      onSuccess,
      onFailure(failure: Outcome, isLost: boolean): void {
        if (!isMounted(component) || isLost) console.error(causeOf(failure));
        else if (!failure.issues) warnings?.checkErrorIsRead(failure.error);
        if (failure.issues && component.__P && !isLost) guide?.onRefusal(!!refusal);
      },
    };
    return sendInOrder(navigator, sender, key, submission, send);
  }

  return {
    async onSubmit(event) {
      const { target } = event;
      const submitter = submitterOf(event);
      if (submitter && isForBrowser(submitter)) return false;
      event.preventDefault();
      const { queue, reset } = latest.current;
      if (pending.peek() && !queue && !isAbandoned()) return false;

      const form = isForm(target) ? target : undefined;
      if (form) warnings?.checkMethod(form);
      const read = (validator: Validator | undefined): Validation => {
        if (!validator) return {};
        const { value, issues } = readForm(validator, target, submitter);
        const names = issues && form ? controlsOf(form).map(nameOf) : [];
        return { value, issues: issues && alsoAtControls(issues, names) };
      };
      const recheck = () => untracked(() => read(latest.current.validator)).issues ?? [];
      const guide = form && createGuide(form, latest.current, component, messages, recheck);
      const isSuccess = await submit(read, form && reset ? prepareReset(form) : undefined, guide);
      guide?.finish();
      return isSuccess;
    },
    submit: (value) => submit((validator) => (validator ? validate(validator, value) : { value })),
    pending,
    values,
    result: computed(() => outcome.value.result),
    error: computed(() => {
      warnings?.noteErrorRead();
      return outcome.value.error;
    }),
    issues: messages.byField,
    issueOf: messages.issueOf,
  };
}

function readSubmission(
  options: Options,
  read: (validator: Validator | undefined) => Validation,
): Pick<Submission, "values" | "refusal"> & { key: string | undefined } {
  let key: string | undefined;
  try {
    key = untracked(() => keyOf(options));
    const { value, issues } = untracked(() => read(options.validator));
    return issues ? { key, refusal: { issues } } : { key, values: value };
  } catch (error) {
    return { key, refusal: { error } };
  }
}

/** As a text, since an id may be a number in data and a text in the URL. */
function keyOf({ key }: Options): string | undefined {
  if (key == null) return undefined;
  if (/string|number|bigint/.test(typeof key)) return String(key);
  throw new Error(`An action's key must be a string or a number, and is of type ${typeof key}.`);
}

function causeOf({ error, issues }: Outcome): unknown {
  return issues ? new Error(`A write was refused. ${describeIssues(issues)}`) : error;
}
