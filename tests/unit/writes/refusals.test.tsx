import { invalid, navigate } from "preact-signpost";
import { describe, expect, test } from "vitest";
import { actionApp } from "../../support/action-app.tsx";
import { captureErrors } from "../../support/app.tsx";
import { flush } from "../../support/async.ts";
import { notesApp } from "../../support/notes-app.tsx";

describe("a refusal is logged if nobody can see it", () => {
  const refuse = async (app, meanwhile) => {
    const errors = captureErrors();
    app.save.submit("v1");
    await meanwhile();
    app.runs[0].reject(invalid({ qty: "Only 9 in stock" }));
    await flush();
    return errors;
  };
  const logged = [expect.stringMatching(/refused.*qty: Only 9 in stock/)];

  test("after its page was left", async () => {
    expect((await refuse(await notesApp(), () => navigate("/notes/2")))()).toEqual(logged);
  });

  test("in a queue, where the next submission clears it", async () => {
    const app = await notesApp({ queue: true });
    expect((await refuse(app, () => void app.save.submit("v2")))()).toEqual(logged);
  });

  test("and not otherwise", async () => {
    expect((await refuse(await notesApp(), flush))()).toEqual([]);
  });
});

describe("invalid, given what a server sends", () => {
  async function refusedApp(errors) {
    const app = await actionApp({
      async run() {
        throw invalid(errors);
      },
    });
    return { ...app, isSaved: await app.action.submit() };
  }

  test.each([
    [{ address: { zip: ["is unknown", "and short"] } }, "address.zip"],
    [{ lines: [{}, { name: "is unknown" }] }, "lines[1].name"],
    [{ "lines[1]": { name: "is unknown" } }, "lines.1.name"],
  ])("finds the message in %j", async (errors, name) => {
    const { action } = await refusedApp(errors);
    expect([action.issueOf(name), action.error.value]).toEqual(["is unknown", undefined]);
  });

  test.each([[undefined], [null], ["no"], [{}], [{ email: [] }]])(
    "fails in plain sight if %j has no message",
    async (errors) => {
      const { isSaved, state } = await refusedApp(errors);
      expect([isSaved, state().pending]).toEqual([false, false]);
      expect(state().error.message).toMatch(/^invalid\(\) was given no message/);
    },
  );
});
