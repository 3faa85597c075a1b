import { type } from "arktype";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { submit, ZODS } from "../../support/forms.tsx";
import { read } from "../../support/reading.ts";

/** The values, or the keys that are refused. */
const READERS = {
  async query(validator, search) {
    try {
      return read(validator, search);
    } catch ({ issues }) {
      return [...new Set(issues.map(({ path }) => path[0]?.key ?? path[0]))];
    }
  },
  async form(validator, search) {
    const { outcome, issues } = await submit(validator, search);
    return Array.isArray(outcome) ? Object.keys(issues) : outcome;
  },
};

describe.each(Object.entries(READERS))("in a %s", (place, outcomeOf) => {
  describe.each(ZODS)("with %s", (_, z) => {
    const qty = z.default(z.number(), 1);
    const email = z.optional(z.email());
    const colour = z.optional(z.enum(["red"]));
    const members = (shape, object = z.object) => [
      object({ intent: z.literal("del") }),
      object({ intent: z.literal("save"), ...shape }),
    ];
    const intent = (...args) => z.discriminatedUnion("intent", members(...args));

    test.each([
      ["qty=5&email=ann@", { qty, email }, ["email"]],
      ["qty=5&email=ann@", { qty: z.number(), email: z.email() }, ["email"]],
      ["qty=5", { qty: z.number(), email: z.email() }, ["email"]],
      ["a=x&b=x&c=x", { a: colour, b: colour, c: colour }, ["a", "b", "c"]],
      ["qty=5&email=", { qty, email }, { intent: "save", qty: 5 }],
    ])("the member that the tag names judges %s", async (search, shape, outcome) => {
      expect(await outcomeOf(intent(shape), `intent=save&${search}`)).toEqual(outcome);
    });

    test("another member's fields do not upset a strict one", async () => {
      const validator = intent({ qty }, z.strictObject);
      expect(await outcomeOf(validator, "intent=del&qty=5")).toEqual({ intent: "del" });
    });

    test("a union with no discriminator refuses too", async () => {
      const validator = z.union(members({ qty, email }));
      expect(await outcomeOf(validator, "intent=save&qty=5&email=ann@")).toContain("email");
    });

    test("a member with no tag does not win by leaving out what was sent", async () => {
      const validator = z.union([z.strictObject({ email }), z.strictObject({ qty: z.number() })]);
      expect(await outcomeOf(validator, "qty=5&email=")).toEqual({ qty: 5 });
      expect(await outcomeOf(validator, "qty=x")).toBeInstanceOf(Array);
    });

    test("a nested union is judged by its own member", async () => {
      const validator = z.object({ k: z.array(intent({ qty, email })) });
      const search = "k[0][intent]=save&k[0][qty]=5&k[0][email]=ann@";
      // In a query, brackets whose result is invalid count for nothing.
      expect(await outcomeOf(validator, search)).toEqual(place === "form" ? ["k"] : { k: [] });
    });
  });

  test.each([
    [
      "valibot",
      v.variant("intent", [
        v.object({ intent: v.literal("del") }),
        v.object({
          intent: v.literal("save"),
          qty: v.number(),
          email: v.pipe(v.string(), v.email()),
        }),
      ]),
    ],
    [
      "arktype",
      type({ intent: "'del'" }).or({ intent: "'save'", qty: "number", email: "string.email" }),
    ],
  ])("%s refuses only the field that is wrong", async (_, validator) => {
    expect(await outcomeOf(validator, "intent=save&qty=5&email=ann@")).toEqual(["email"]);
  });
});

test.each(ZODS)("with %s, a form names the wrong control of a plain union", async (_, z) => {
  const pay = z.union([
    z.object({ by: z.literal("card"), number: z.number() }),
    z.object({ by: z.literal("bill"), days: z.number() }),
  ]);
  const { outcome } = await submit(z.object({ pay }), "pay.by=bill&pay.days=x");
  expect(outcome).toEqual(["pay.days"]);
});
