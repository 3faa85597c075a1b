import { resolve } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { launchChromium, newTab } from "../support/chromium.ts";
import { serveBuild } from "../support/site.ts";

let browser;
let site;
beforeAll(async () => {
  const config = { root: resolve("tests/browser/forms"), configFile: resolve("vite.config.ts") };
  [browser, site] = await Promise.all([launchChromium(), serveBuild(config)]);
});
afterAll(() => Promise.all([browser?.close(), site?.close()]));

async function open(settings) {
  const page = await newTab(browser, { timezoneId: "Europe/Berlin" });
  await page.addInitScript((settings) => Object.assign(window, settings), settings);
  await page.goto(site.origin);
  return page;
}

const input = (type, rest = "") => `<input name="k" type="${type}" ${rest}>`;
const options = (rest) => `<select name="k" multiple><option ${rest}>1<option ${rest}>2</select>`;
const boxes = (rest = "") =>
  input("checkbox", `value="1" ${rest}`) + input("checkbox", 'value="2"');

// The controls, the field in zod and in valibot, its value, and the files to choose.
const INPUTS = [
  [input("text", 'value="007"'), "z.string()", "v.string()", "007"],
  [input("text"), "z.string()", "v.string()", ""],
  [input("email"), "z.email().optional()", "v.optional(v.pipe(v.string(), v.email()))"],
  [input("password", 'value=" a+b%20"'), "z.string()", "v.string()", " a+b%20"],
  ['<textarea name="k">a\nb</textarea>', "z.string()", "v.string()", "a\nb"],
  [input("number", 'value="2.5" step="any"'), "z.number()", "v.number()", 2.5],
  [input("number"), "z.number().optional()", "v.optional(v.number())"],
  [input("range", 'value="7"'), "z.number()", "v.number()", 7],
  [input("color", 'value="#00ff00"'), "z.string()", "v.string()", "#00ff00"],
  [input("time", 'value="05:06"'), "z.iso.time()", "v.string()", "05:06"],
  [input("date", 'value="2026-03-04"'), "z.date()", "v.date()", "date 2026-03-04T00:00:00.000Z"],
  [
    input("datetime-local", 'value="2026-03-04T05:06"'),
    "z.date()",
    "v.date()",
    "date 2026-03-04T04:06:00.000Z",
  ],
  [
    input("hidden", 'value="2026-03-04T05:06Z"'),
    "z.date()",
    "v.date()",
    "date 2026-03-04T05:06:00.000Z",
  ],
  [input("checkbox", "checked"), "z.boolean()", "v.boolean()", true],
  [input("checkbox"), "z.boolean().default(true)", "v.optional(v.boolean(), true)", false],
  [input("checkbox"), "z.stringbool()", "v.boolean()", false],
  [input("checkbox", 'value="a"'), "z.literal('a').optional()", "v.optional(v.literal('a'))"],
  [
    `<fieldset disabled>${input("checkbox")}</fieldset>`,
    "z.boolean().optional()",
    "v.optional(v.boolean())",
  ],
  [
    input("hidden", 'value="0"') + input("checkbox", 'value="1" checked'),
    "z.boolean()",
    "v.boolean()",
    true,
  ],
  [
    input("hidden", 'value="0"') + input("checkbox", 'value="1"'),
    "z.boolean()",
    "v.boolean()",
    false,
  ],
  [boxes(), "z.array(z.number()).default([9])", "v.optional(v.array(v.number()), [9])", []],
  [boxes("checked"), "z.array(z.number())", "v.array(v.number())", [1]],
  [
    input("checkbox", 'value="1"'),
    "z.array(z.number()).optional()",
    "v.optional(v.array(v.number()))",
    [],
  ],
  [
    input("radio", 'value="1"') + input("radio", 'value="2" checked'),
    "z.number()",
    "v.number()",
    2,
  ],
  [input("radio", 'value="1"'), "z.number().optional()", "v.optional(v.number())"],
  [
    '<select name="k"><option>a<option selected>b</select>',
    "z.enum(['a', 'b'])",
    "v.string()",
    "b",
  ],
  [options("selected"), "z.array(z.number())", "v.array(v.number())", [1, 2]],
  [options(""), "z.array(z.number()).optional()", "v.optional(v.array(v.number()))", []],
  [input("file"), "z.file().optional()", "v.optional(v.file())"],
  [input("file"), "z.file()", "v.file()", "file a.txt", ["a.txt"]],
  [
    input("file", "multiple"),
    "z.array(z.instanceof(File))",
    "v.array(v.file())",
    ["file a.txt"],
    ["a.txt"],
  ],
  [
    input("file", "multiple"),
    "z.array(z.file())",
    "v.array(v.file())",
    ["file a", "file b"],
    ["a", "b"],
  ],
  [
    '<input name="k[n]" value="1"><input name="k[on]" type="checkbox">',
    "z.object({ n: z.number(), on: z.boolean() })",
    "v.object({ n: v.number(), on: v.boolean() })",
    { n: 1, on: false },
  ],
];

test.each([
  ["zod", "z", 1],
  ["valibot", "v", 2],
])("with %s, every kind of input and the submit button are read", async (_, library, column) => {
  const fields = INPUTS.map((row, n) => `k${n}: ${row[column]}`);
  const page = await open({
    schema: `${library}.object({ ${fields}, elements: ${library}.string(), intent: ${library}.string() })`,
    controls: `${INPUTS.map(([html], n) => html.replaceAll('name="k', `name="k${n}`)).join("")}<input name="elements">`,
  });
  for (const [n, [, , , , names]] of INPUTS.entries()) {
    const files = names?.map((name) => ({ name, mimeType: "text/plain", buffer: Buffer.from("") }));
    if (files) await page.setInputFiles(`[name=k${n}]`, files);
  }
  await page.click("#send");
  await expect
    .poll(async () => JSON.parse(await page.textContent("output")))
    .toEqual({
      ...Object.fromEntries(INPUTS.map((row, n) => [`k${n}`, row[3]])),
      elements: "",
      intent: "send",
    });
  expect(page.url()).toBe(`${site.origin}/`);
});

test.each([
  ["z.object({ k: z.array(z.file().optional()) })", [null, "file b"]],
  ["z.object({ k: z.array(z.file()) })", ["file b"]],
  ["v.object({ k: v.array(v.optional(v.file())) })", [null, "file b"]],
  ["v.object({ k: v.array(v.file()) })", ["file b"]],
])("an input with no file keeps its row only if an item may be absent: %s", async (schema, k) => {
  const page = await open({ schema, controls: input("file").repeat(3) });
  const file = { name: "b", mimeType: "text/plain", buffer: Buffer.from("") };
  await page.locator("input").nth(1).setInputFiles(file);
  await page.click("#send");
  await expect.poll(async () => JSON.parse(await page.textContent("output"))).toEqual({ k });
});

const upload = (name) => ({ name, mimeType: "text/plain", buffer: Buffer.from("") });

test.each([
  ["z", ["k[0]", "k[1]", "k[2]"], ["k[]", "k[]", "k[]"], ["k.3", "k.7", "k.9"]],
  ["v", ["k[0]", "k[1]", "k[2]"], ["k[]", "k[]", "k[]"], ["k.3", "k.7", "k.9"]],
])("with %s, numbered file inputs keep their rows as repeated ones do", async (z, ...namings) => {
  const fields = [
    [`${z}.array(${z}.optional(${z}.file()))`, ["absent", "file b"]],
    [`${z}.array(${z}.nullable(${z}.file()))`, [null, "file b"]],
    [`${z}.array(${z}.file())`, ["file b"]],
  ];
  const rows = [
    ...namings.flatMap((names) => fields.map((field) => [names, ...field])),
    [namings[2], `${z}.record(${z}.string(), ${z}.file())`, { 7: "file b" }],
  ];
  const inputs = (names, n) =>
    names.map((name) => `<input type="file" name="${name.replace("k", `k${n}`)}">`).join("");
  const page = await open({
    schema: `${z}.object({ ${rows.map(([, field], n) => `k${n}: ${field}`)}, none: ${z}.optional(${fields[0][0]}) })`,
    controls: `${rows.map(([names], n) => inputs(names, n)).join("")}<input type="file" name="none[0]">`,
    absentItem: "absent",
  });
  for (const n of rows.keys())
    await page
      .locator("input")
      .nth(n * 3 + 1)
      .setInputFiles(upload("b"));
  await page.click("#send");
  await expect
    .poll(async () => JSON.parse(await page.textContent("output")))
    .toEqual(Object.fromEntries(rows.map((row, n) => [`k${n}`, row[2]])));
});

test.each(["z", "v"])("with %s, a hidden input gives way to a chosen file", async (z) => {
  const page = await open({
    schema: `${z}.object({ k: ${z}.union([${z}.string(), ${z}.file()]) })`,
    controls: input("hidden", 'value="old.png"') + input("file"),
  });
  const sent = () => expect.poll(async () => JSON.parse(await page.textContent("output")));
  await page.click("#send");
  await sent().toEqual({ k: "old.png" });
  await page.setInputFiles("[type=file]", upload("new.png"));
  await page.click("#send");
  await sent().toEqual({ k: "file new.png" });
});

test("Enter submits, and an invalid part is reported and kept in the form", async () => {
  const page = await open({
    schema: "z.object({ range: z.object({ min: z.number() }).optional() })",
    controls: '<input name="range[min]">',
  });
  await page.locator("input").pressSequentially("x\n");
  await page.getByText('["range"]').waitFor();
  expect(await page.inputValue("input")).toBe("x");
});

test("an external redirect leaves with no prompt from the form's own blocker", async () => {
  const page = await open({ schema: "z.object({})", controls: "", leavesFor: "/elsewhere" });
  await page.click("#send");
  await page.waitForURL(`${site.origin}/elsewhere`);
  expect(await page.evaluate(() => performance.getEntriesByType("navigation")[0].name)).toBe(
    page.url(),
  );
});
