import { objectsAmong } from "../../base/schema/kinds.js";
import type { Validation, Validator } from "../../base/schema/validator.js";
import { kindsOf } from "../../base/schema/zod.js";
import { splitName } from "../../base/url/names.js";
import { depthIssues } from "../../base/url/scalars.js";
import { isForm } from "./dom/controls.js";
import { readBySchema } from "./read/by-schema.js";
import { readByGuessing } from "./read/by-trial.js";
import { fieldsOf } from "./read/form-fields.js";
import { OverLimit } from "./read/limits.js";

/**
 * Reads and validates the target of a submit event. The paths of its issues have the indexes that
 * are in the controls' names, and each control's best message is its first.
 */
export function readForm(
  validator: Validator,
  target: EventTarget | null,
  submitter: HTMLElement | null,
): Validation {
  if (!isForm(target)) {
    throw new Error("An action's onSubmit is for a <form>. Elsewhere, call its submit().");
  }
  const objects = objectsAmong(kindsOf(validator));
  try {
    const fields = fieldsOf(target, submitter);
    const result = objects.length
      ? readBySchema(validator, objects, fields)
      : readByGuessing(validator, fields);
    if (!result.issues) return result;
    const tooDeep = depthIssues(fields).map(({ path, message }) => ({
      message,
      path: splitName(path[0]),
    }));
    return { issues: [...tooDeep, ...result.issues] };
  } catch (thrown) {
    if (thrown instanceof OverLimit) return { issues: [thrown] };
    throw thrown;
  }
}
