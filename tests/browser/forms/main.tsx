import { render } from "preact";
import { createRoute, Router, redirect, useAction, useBlocker } from "preact-signpost";
import * as v from "valibot";
import * as z from "zod";

// The test gives the controls as HTML, and the fields as code that uses `z` or `v`.
const validator = new Function("z", "v", `return ${window.schema}`)(z, v);

function describe(value) {
  if (value instanceof File) return `file ${value.name}`;
  if (value instanceof Date) return `date ${value.toISOString()}`;
  if (Array.isArray(value))
    return value.map((item) => (item === undefined ? window.absentItem : describe(item)));
  if (!value || typeof value !== "object") return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, describe(item)]));
}

function Form() {
  useBlocker(true);
  const save = useAction({
    validator,
    run(values) {
      if (window.leavesFor) throw redirect(window.leavesFor, { external: true });
      return describe(values);
    },
  });
  const { result, issues, error } = save;
  return (
    <form onSubmit={save.onSubmit}>
      <div dangerouslySetInnerHTML={{ __html: window.controls }} />
      <button type="submit" id="send" name="intent" value="send">
        Send
      </button>
      <output>
        {JSON.stringify(result.value ?? error.value?.message ?? Object.keys(issues.value))}
      </output>
    </form>
  );
}

const form = createRoute({ routePattern: "/", renderComponent: Form });
render(<Router routes={{ form }} />, document.getElementById("app"));
