// A long form with `focus` and `revalidate`. Each `run` waits in `window.runs` for the test.
import { render } from "preact";
import { useState } from "preact/hooks";
import { createRoute, invalid, Router, useAction } from "preact-signpost";
import * as z from "zod/mini";

const runs = [];
const refuse = (messages) => runs.at(-1).reject(invalid(messages));
Object.assign(window, { runs, refuse });

const text = (length) => z.string().check(z.minLength(1, "empty"), z.minLength(length, "short"));
const validator = z.object({
  token: z.string(),
  name: text(3),
  size: z.enum(["s", "m", "l"], "choose"),
  rows: z.array(z.object({ title: text(1) })).check(z.minLength(1, "no rows")),
  qty: z.array(z.number("number")),
  code: text(2),
  outside: text(1),
});

function Form() {
  const save = useAction({
    validator,
    focus: true,
    revalidate: true,
    refresh: [],
    run: () => new Promise((resolve, reject) => runs.push({ resolve, reject })),
  });
  const [rows, setRows] = useState([0, 1]);
  window.issues = save.issues;
  const message = (name) => <span data-for={name}>{save.issueOf(name)}</span>;
  const field = (id, name, props) => (
    <p>
      <input id={id} name={name} aria-invalid={!!save.issueOf(name)} {...props} />
      {message(name)}
    </p>
  );
  const onlyDigits = ({ currentTarget }) => {
    currentTarget.value = currentTarget.value.replace(/\D/g, "");
  };
  return (
    <>
      <form id="form" method="post" onSubmit={save.onSubmit}>
        <fieldset disabled={location.hash === "#disabling" && save.pending.value}>
          <input type="hidden" name="token" />
          {field("name", "name", { defaultValue: "Ann" })}
          {["s", "m", "l"].map((size) => (
            <input
              key={size}
              id={size}
              type="radio"
              name="size"
              value={size}
              defaultChecked={size === "m"}
            />
          ))}
          {message("size")}
          {rows.map((row) => (
            <div key={row}>
              {field(`row${row}`, `rows[${row}].title`, { defaultValue: row < 2 ? "A row" : "" })}
              <button
                type="button"
                id={`remove${row}`}
                onClick={() => setRows(rows.filter((other) => other !== row))}
              >
                Remove
              </button>
            </div>
          ))}
          <button type="button" id="add" onClick={() => setRows([...rows, 2])}>
            Add
          </button>
          {message("rows")}
          {[0, 1].map((n) => (
            <p key={n}>
              <input id={`qty${n}`} name="qty" defaultValue="1" />
              {message(`qty[${n}]`)}
            </p>
          ))}
          {field("code", "code", { defaultValue: "12", onInput: onlyDigits })}
          <p id="blank" style="margin-top: 2000px">
            The end
          </p>
          <button type="submit" id="send">
            Send
          </button>
        </fieldset>
      </form>
      {field("outside", "outside", { form: "form", defaultValue: "x" })}
    </>
  );
}

const form = createRoute({ routePattern: "/", renderComponent: Form });
render(<Router routes={{ form }} />, document.getElementById("app"));
