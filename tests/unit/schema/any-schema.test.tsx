import fc from "fast-check";
import { expect, test } from "vitest";
import { ANY_SCHEMA } from "../../support/any-schema.ts";
import { page } from "../../support/app.tsx";

test.each(ANY_SCHEMA)("whatever the schema of %s, what href writes is read back", (_, cases) => {
  for (const [n, { name, schema, values }] of fc
    .sample(cases, { seed: 13, numRuns: 700 })
    .entries()) {
    const route = page("/", { searchParamsValidator: schema });
    for (const queryParams of fc.sample(values, { seed: n, numRuns: 5 })) {
      const attempt = () => route.parse(route.href({ queryParams })).queryParams;
      expect(attempt, `${name} ${fc.stringify(queryParams)}`).not.toThrow();
      expect(attempt(), `${name} at ${route.href({ queryParams })}`).toEqual(queryParams);
    }
  }
});
