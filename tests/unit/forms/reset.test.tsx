import { invalid } from "preact-signpost";
import { expect, test, vi } from "vitest";
import { actionApp } from "../../support/action-app.tsx";

// What each kind of control does is tested in real browsers.
test.each([
  ["a success resets what was not changed since", true, "resolve", undefined, ["", "newer"]],
  ["a failure resets nothing", true, "reject", "down", ["sent", "newer"]],
  ["a refusal resets nothing", true, "reject", invalid({ a: "no" }), ["sent", "newer"]],
  ["without the option, nothing is reset", undefined, "resolve", undefined, ["sent", "newer"]],
])("%s", async (_, reset, how, answer, expected) => {
  const { send, runs, control } = await actionApp({ reset }, () => (
    <>
      <input name="a" />
      <textarea name="b" />
    </>
  ));
  control("a").value = control("b").value = "sent";
  const done = send();
  control("b").value = "newer";
  runs[0][how](answer);
  await done;
  expect([control("a").value, control("b").value]).toEqual(expected);
});

test("the form is reset to the defaults of the new data, before pending ends", async () => {
  const { send, runs, control, action } = await actionApp({ reset: true }, ({ loaderData }) => (
    <input name="a" defaultValue={`version ${loaderData}`} />
  ));
  control("a").value = "sent";
  send();
  const seen = [];
  action.pending.subscribe(() => seen.push(control("a").value));
  await runs.answerAll();
  expect(seen).toEqual(["sent", "version 2"]);
});

test("submit() has no form to reset", async () => {
  const { action, runs, control } = await actionApp({ reset: true });
  control("text").value = "mine";
  action.submit();
  await runs.answerAll();
  expect(control("text").value).toBe("mine");
});

test.each([
  ["fires if nothing was changed", "", 1],
  ["does not fire if a control is kept, which its listener might clear", "newer", 0],
])("the reset event %s", async (_, b, times) => {
  const onReset = vi.fn();
  const content = () => ["a", "b"].map((name) => <input key={name} name={name} />);
  const { send, runs, control } = await actionApp({ reset: true }, content, { onReset });
  send();
  control("b").value = b;
  await runs.answerAll();
  expect(onReset).toHaveBeenCalledTimes(times);
});

test.each(["radio", "checkbox"])("a %s returns to the tick that its JSX marks", async (type) => {
  const { send, runs, control } = await actionApp({ reset: true }, () => (
    <input type={type} name="isPrivate" checked />
  ));
  const done = send();
  await runs.answerAll();
  await done;
  expect(control("isPrivate").checked).toBe(true);
});
