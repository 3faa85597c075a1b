import { h, render } from "preact";
import {
  type Action,
  createMemoryHistory,
  createRedirect,
  createRoute,
  createRouter,
  Router,
  redirect,
  useAction,
} from "preact-signpost";
import * as v from "valibot";
import * as z from "zod";

const times = <Item>(count: number, item: (n: number) => Item): Item[] =>
  Array.from({ length: count }, (_, n) => item(n));

const Filter: z.ZodType = z.lazy(() =>
  z.discriminatedUnion("op", [
    z.object({ op: z.literal("eq"), at: z.date() }),
    ...["and", "or", "not"].map((op) => z.object({ op: z.literal(op), of: z.array(Filter) })),
  ]),
);
const filterOf = (depth: number, at: unknown): unknown =>
  depth ? { op: "not", of: [filterOf(depth - 1, at)] } : { op: "eq", at };

const COLUMNS = times(10, (n) => `c${n}`);
const columnsOf = <Schema>(text: Schema, number: Schema): Record<string, Schema> =>
  Object.fromEntries(COLUMNS.map((key, n) => [key, n % 2 ? text : number]));
const zodRows = z.object({ rows: z.array(z.object(columnsOf<z.ZodType>(z.string(), z.number()))) });
const valibotRows = v.object({
  rows: v.array(v.object(columnsOf<v.GenericSchema>(v.string(), v.number()))),
});
const rowNames = (count: number, step = 1): string[] =>
  times(count, (n) => COLUMNS.map((key) => `rows[${n * step}].${key}`)).flat();

const Chain: z.ZodType = z.lazy(() => z.object({ n: z.number().optional(), in: Chain.optional() }));
const valibotChain: v.GenericSchema = v.object({
  n: v.optional(v.number()),
  in: v.optional(v.lazy(() => valibotChain)),
});
const chains = z.object({ k: z.array(Chain) });
const valibotChains = v.object({ k: v.array(valibotChain) });
const chainNames = (count: number, depth: number): string[] =>
  times(count, (n) => `k[${n}].${"in.".repeat(depth)}n`);

/** One reading, which gives "" if it was accepted and else the message. */
type Read = () => string | Promise<string>;

function query(searchParamsValidator: z.ZodType<object>, search: string): Read {
  const route = createRoute({
    routePattern: "/",
    searchParamsValidator,
    renderComponent: () => null,
  });
  return () => {
    try {
      route.parse(`/?${search}`);
      return "";
    } catch (error) {
      return String(error);
    }
  };
}

let action: Pick<Action, "onSubmit" | "issues">;
function Page({ validator }: { validator: z.ZodType }): null {
  action = useAction({ validator, refresh: [], run() {} });
  return null;
}

function form(validator: z.ZodType | v.GenericSchema, names: string[]): Read {
  const renderComponent = () => h(Page, { validator: validator as z.ZodType });
  render(
    h(Router, {
      routes: { page: createRoute({ routePattern: "/[...all?]", renderComponent }) },
    }),
    document.body,
  );
  const target = document.createElement("form");
  target.innerHTML = names.map((name) => `<input name="${name}" value="1">`).join("");
  return async () => {
    const isSent = await action.onSubmit({ target, preventDefault() {} } as never);
    return isSent ? "" : (Object.values(action.issues.value)[0] ?? "It failed.");
  };
}

function redirected(keys: number): Read {
  const old = createRedirect({
    routePattern: "/old",
    searchParamsValidator: v.looseObject({}),
    to: () => redirect("/"),
  });
  const routes = { old, home: createRoute({ routePattern: "/", renderComponent: () => null }) };
  const url = `/old?${times(keys, (n) => `k${n + 10_000}=1`).join("&")}`;
  return async () => {
    const router = createRouter({ routes, history: createMemoryHistory(url) });
    await router.load();
    router.dispose();
    return router.location.value.pathname === "/" ? "" : "It was not redirected.";
  };
}

const json = (value: unknown): string => `k=${JSON.stringify(value)}`;
const filters = z.object({ k: Filter });

const INPUTS = {
  filter: (depth) => query(filters, json(filterOf(depth, new Date(0)))),
  filterByZod(depth) {
    const text = JSON.stringify(filterOf(depth, 0));
    return () =>
      Filter.safeParse(JSON.parse(text, (key, value) => (key === "at" ? new Date(value) : value)))
        .error?.message ?? "";
  },
  queryKeys: (count) =>
    query(
      z.object({ k: z.record(z.string(), z.number()) }),
      times(count, (n) => `k.${n + 10_000}=1`).join("&"),
    ),
  redirected,
  rows: (count) => form(zodRows, rowNames(count)),
  valibotRows: (count) => form(valibotRows, rowNames(count)),
  hugeIndexes: (count) => form(zodRows, rowNames(count, 999_999_999)),
  formKeys: (count) =>
    form(
      z.object({ k: z.record(z.string(), z.number()) }),
      times(count, (n) => `k.key${n}`),
    ),
  depth: (depth) => form(chains, chainNames(100, depth)),
  valibotDepth: (depth) => form(valibotChains, chainNames(100, depth)),
  deepJson: (depth) => query(filters, `k=${"[".repeat(depth)}${"]".repeat(depth)}`),
  deepName: (depth) => form(chains, chainNames(1, depth)),
  manyDeepNames: (count) => form(chains, chainNames(count, 250)),
  valibotManyDeepNames: (count) => form(valibotChains, chainNames(count, 250)),
} satisfies Record<string, (size: number) => Read>;

export type Input = keyof typeof INPUTS;

let read: Read;
Object.assign(window, {
  prepare(input: Input, size: number): void {
    read = INPUTS[input](size);
  },
  /** The milliseconds of one reading, in a batch of at least `least`, and its outcome. */
  async measure(least: number): Promise<[number, string]> {
    const start = performance.now();
    for (let count = 1; ; count++) {
      const outcome = await read();
      const elapsed = performance.now() - start;
      if (elapsed >= least) return [elapsed / count, outcome];
    }
  },
});
