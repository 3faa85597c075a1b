import { h, render } from "preact";
import {
  createMemoryHistory,
  createRoute,
  createRouter,
  RouterProvider,
  useAction,
} from "preact-signpost";
import * as v from "valibot";
import * as z from "zod";

interface Scenario {
  library: "zod" | "valibot";
  refused: "one" | "all";
  fields: number;
  turns: number;
}

/** Every other field is a number. Two texts that are refused get different messages. */
function validatorOf(library: Scenario["library"], names: string[]): z.ZodType {
  const shape = <Field>(text: Field, number: Field): Record<string, Field> =>
    Object.fromEntries(names.map((name, n) => [name, n % 2 ? number : text]));
  if (library === "zod") {
    return z.object(shape<z.ZodType>(z.string().min(1, "empty").min(3, "short"), z.number()));
  }
  const text = v.pipe(v.string(), v.minLength(1, "empty"), v.minLength(3, "short"));
  return v.object(shape<v.GenericSchema>(text, v.number())) as unknown as z.ZodType;
}

function Form({
  validator,
  names,
  refused,
}: {
  validator: z.ZodType;
  names: string[];
  refused: string;
}) {
  const save = useAction({ validator, revalidate: true, run() {} });
  const rows = names.map((name, n) => {
    const defaultValue = n && refused === "one" ? "123" : "";
    return h("p", null, h("input", { name, defaultValue }), h("span", null, save.issueOf(name)));
  });
  return h("form", { onSubmit: save.onSubmit }, rows);
}

/** The milliseconds of a keystroke in each turn. Every keystroke changes a message. */
async function measure({ library, refused, fields, turns }: Scenario): Promise<number[]> {
  const names = Array.from({ length: fields }, (_, n) => `field${n}`);
  const validator = validatorOf(library, names);
  const page = createRoute({ routePattern: "/", renderComponent: () => null });
  const router = createRouter({ routes: { page }, history: createMemoryHistory("/") });
  render(
    h(RouterProvider, { router, children: h(Form, { validator, names, refused }) }),
    document.body,
  );
  document.forms[0]?.requestSubmit();
  await new Promise((resolve) => setTimeout(resolve));

  const input = document.querySelector("input") as HTMLInputElement;
  async function type(): Promise<void> {
    input.value = input.value ? "" : "a";
    input.dispatchEvent(new InputEvent("input", { bubbles: true }));
    // One microtask for the render, and one for the observer of the form.
    await undefined;
    await undefined;
    const message = input.nextSibling?.textContent;
    if (message !== (input.value ? "short" : "empty")) throw new Error(`It shows "${message}".`);
  }

  const times: number[] = [];
  for (let turn = 0; turn <= turns; turn++) {
    const start = performance.now();
    let count = 0;
    for (; performance.now() - start < 100; count++) await type();
    times.push((performance.now() - start) / count);
  }
  // The first turn warms the code up.
  return times.slice(1);
}

Object.assign(window, { measure });
