import type { ReadonlySignal } from "@preact/signals";
import {
  type Action,
  type ActionOptions,
  createCache,
  createLayout,
  createRoute,
  invalid,
  useAction,
} from "preact-signpost";
import * as v from "valibot";
import { expectTypeOf } from "vitest";
import * as z from "zod";

const renderComponent = () => null;
const shell = createLayout({ routePattern: "/", loader: () => 1, renderComponent });
const item = createRoute({ routePattern: "/[id]", loader: async () => "a", renderComponent });

const save = useAction({
  validator: z.object({
    title: z.string(),
    count: z.string().transform(Number),
    "a.b": z.string().optional(),
    tags: z.array(z.string()),
    items: z.array(z.object({ name: z.string() })).optional(),
    prices: z.record(z.string(), z.object({ net: z.number() })),
    extra: z.unknown(),
  }),
  refresh: [shell, item, createCache()],
  queue: true,
  reset: true,
  async run({ title }) {
    if (!title) throw invalid({ title: "is taken", "items[0].name": ["is long"], "": undefined });
    return 7;
  },
});

// `values` are what the validator gives, and not what it takes.
expectTypeOf(save.values.value?.count).toEqualTypeOf<number | undefined>();
// @ts-expect-error: it is read-only
save.values.value = undefined;

declare const index: number;
declare const anyName: string;
expectTypeOf(save.issueOf("title")).toEqualTypeOf<string | undefined>();
save.issueOf("");
save.issueOf("a.b");
save.issueOf("tags[]");
save.issueOf("tags[2]");
save.issueOf("items[1].name");
save.issueOf("items.1.name");
save.issueOf("items[1][name]");
save.issueOf(`items[${index}].name`);
save.issueOf(`items.${index}.name`);
save.issueOf(`items[${anyName}][name]`);
save.issueOf(`items[0].${anyName}`);
save.issueOf(`${anyName}.name`);
save.issueOf("prices[eur].net");
save.issueOf("extra.anything");
save.issueOf(anyName);
for (const name of ["title", "count"] as const) save.issueOf(name);
// @ts-expect-error: no such field
save.issueOf("titel");
// @ts-expect-error: nor in a row
save.issueOf(`items[${index}].nmae`);

const intent = useAction({
  validator: v.variant("intent", [
    v.object({ intent: v.literal("delete") }),
    v.object({ intent: v.literal("save"), qty: v.number() }),
  ]),
  run() {},
});
intent.issueOf("qty");

// With no validator, `run` says what `submit` takes.
const remove = useAction({ run: async (id: number) => `removed ${id}` });
expectTypeOf(remove.submit).parameters.toEqualTypeOf<[number]>();
expectTypeOf(remove.values).toEqualTypeOf<ReadonlySignal<number | undefined>>();
expectTypeOf(remove.result.value).toEqualTypeOf<string | undefined>();
// @ts-expect-error: it needs its argument
remove.submit();

const signOut = useAction({ refresh: [], run: () => true });
signOut.submit();
signOut.issueOf("anything");
// @ts-expect-error: it takes nothing
signOut.submit(1);
<form method="post" onSubmit={signOut.onSubmit} />;
useAction({ run: (_, { context }) => expectTypeOf(context).toBeUnknown() }).submit();

// The type parameters keep their order, and code that names or passes them on still compiles.
export const anyAction: Action[] = [save, remove, signOut];
declare const options: ActionOptions<{ n: string }, { n: number }, Promise<boolean>>;
export const named: Action<{ n: string }, boolean> = useAction(options);
useAction<{ n: string }, { n: number }, Promise<boolean>>(options);
options.validator["~standard"];
export function useWrapped<Input, Output, Result>(
  options: ActionOptions<Input, Output, Result>,
): Action<Input, Awaited<Result>> {
  return useAction(options);
}
export function messageOf<Input>(action: Action<Input>, name: string) {
  return action.issueOf(name);
}

export function Keys({ id }: { id: number | undefined }) {
  useAction({ key: id, focus: true, revalidate: true, run() {} });
  useAction({ key: "note", validator: z.object({}), focus: true, revalidate: true, run() {} });
  // @ts-expect-error: a key is a text or a number
  useAction({ key: { id }, run() {} });
}
