/** The one difference between the two builds. The `production` one has `false` here. */
export const IS_FULL_BUILD: boolean = true;

/**
 * An error that names what is wrong, and in the full build also the way out.
 *
 * @example throw fault(`"${name}" is not a route.`, IS_FULL_BUILD && "Make it with createRoute.");
 */
export function fault(problem: string, advice?: string | false): Error {
  return new Error(advice ? `${problem} ${advice}` : problem);
}
