import type { ReadonlySignal, Signal } from "@preact/signals";
import { createCache, createRoute, type Deferred, defer, useAction } from "preact-signpost";
import * as v from "valibot";
import { expectTypeOf } from "vitest";
import * as z from "zod";
import * as mini from "zod/mini";

const cache = createCache({ staleTime: 10_000 });
expectTypeOf(cache.refreshing).toEqualTypeOf<ReadonlySignal<boolean>>();
expectTypeOf(cache.clear()).toEqualTypeOf<Promise<void>>();

const list = createRoute({
  routePattern: "/issues",
  searchParamsValidator: z.object({
    q: z.string(),
    page: z.number().catch(1),
    size: z.number().catch(1).readonly(),
    sort: mini.catch(mini.enum(["id", "name"]), "id"),
  }),
  omitDefaults: true,
  cache,
  loader: async () => ({ total: 1, comments: defer(Promise.resolve(["a"])) }),
  renderComponent({ loaderData }) {
    expectTypeOf(loaderData.comments).toEqualTypeOf<Deferred<string[]>>();
    const state = loaderData.comments.value;
    if (state.status === "done") expectTypeOf(state.value).toEqualTypeOf<string[]>();
    // @ts-expect-error: there is no value until it is done
    state.value;
    // @ts-expect-error: it is read-only
    loaderData.comments.value = state;
  },
});

// A field with a fallback may be left out.
list.href({ queryParams: { q: "a" } });
list.href({ queryParams: { q: "a", page: undefined, sort: "name" } });
// @ts-expect-error: the others may not
list.href({ queryParams: { page: 2 } });
// @ts-expect-error: it keeps its type
list.href({ queryParams: { q: "a", page: "2" } });

expectTypeOf(list.useQuerySignal("page", { replace: false })).toEqualTypeOf<Signal<number>>();
list.useQuerySignal("q", { debounce: 250, reset: ["page"] });
// @ts-expect-error: no such key
list.useQuerySignal("q", { reset: ["pge"] });
// @ts-expect-error: not a cache
createRoute({ routePattern: "/", cache: true, renderComponent: () => null });

const save = useAction({
  validator: z.object({ title: z.string(), points: z.number().default(0) }),
  async run(values, { context }) {
    expectTypeOf(values).toEqualTypeOf<{ title: string; points: number }>();
    expectTypeOf(context).toBeUnknown();
    if (!values.title) throw list.redirect();
    return 7;
  },
});
expectTypeOf(save.result.value).toEqualTypeOf<number | undefined>();
expectTypeOf(save.submit({ title: "a" })).toEqualTypeOf<Promise<boolean>>();
<form onSubmit={save.onSubmit}>
  {save.issues.value.title}
  <button type="submit" disabled={save.pending} />
</form>;
// @ts-expect-error: no such field
save.issues.value.titel;
// @ts-expect-error: submit converts nothing
save.submit({ title: "a", points: "1" });

useAction({
  validator: v.object({ n: v.number() }),
  run: ({ n }) => expectTypeOf(n).toBeNumber(),
});
