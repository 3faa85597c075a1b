import { effect } from "@preact/signals";
import { expect, onTestFinished, test } from "vitest";
import { open, page } from "../../support/app.tsx";

test("an effect on the location sees the new page's title", async () => {
  const { router } = open({ a: page("/", { title: "A" }), b: page("/b", { title: "B" }) });
  const seen = [];
  onTestFinished(effect(() => void seen.push(`${router.location.value.href} ${document.title}`)));
  await router.navigate("/b");
  expect(seen).toEqual(["/ A", "/b B"]);
});
