import fc from "fast-check";
import { expect, test } from "vitest";
import { ANY_SCHEMA } from "../../support/any-schema.ts";
import { page } from "../../support/app.tsx";
import { longRun } from "../../support/properties.ts";

test.each(ANY_SCHEMA)("whatever the schema of %s, what href writes is read back", (_, cases) => {
  const run = longRun({ seed: 13, numRuns: 700 });
  for (const [n, { name, schema, values }] of fc.sample(cases, run).entries()) {
    const seed = Number(run.path ?? 0) + n;
    const route = page("/", { searchParamsValidator: schema });
    for (const queryParams of fc.sample(values, { seed, numRuns: 5 })) {
      const attempt = () => route.parse(route.href({ queryParams })).queryParams;
      expect(attempt, `${name} ${fc.stringify(queryParams)}`).not.toThrow();
      expect(attempt(), `${name} at ${route.href({ queryParams })}`).toEqual(queryParams);
    }
  }
});
