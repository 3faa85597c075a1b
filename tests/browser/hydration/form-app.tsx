import { useSignal } from "@preact/signals";
import { useState } from "preact/hooks";
import { createRoute, Router, useScrollRestoration } from "preact-signpost";
import * as z from "zod/mini";

function Form({ plan }) {
  const [values, setValues] = useState({ text: "", area: "", size: "s", agreed: false });
  const signal = useSignal("");
  const set = (name, key = "value") => ({
    name,
    [key]: values[name],
    // Built on the last render's values, so each event needs a render before the next.
    onInput: ({ target }) => setValues({ ...values, [name]: target[key] }),
  });
  return (
    <form class={plan}>
      {plan === "pro" && <input name="company" />}
      <input name="plain" />
      <input name="range" type="range" />
      <input name="signal" value={signal} onInput={({ target }) => (signal.value = target.value)} />
      <input {...set("text")} />
      <textarea {...set("area")} />
      <input type="checkbox" {...set("agreed", "checked")} />
      <select {...set("size")}>
        <option value="s">s</option>
        <option value="l">l</option>
      </select>
      <output>{[plan, signal.value, ...Object.values(values)].join()}</output>
    </form>
  );
}

function Long() {
  return (
    <>
      <div id="pane" ref={useScrollRestoration("pane")} style="height: 100px; overflow: auto">
        <p style="height: 2000px">pane</p>
      </div>
      <p style="height: 2000px">top</p>
      <p id="part" style="height: 3000px; margin: 0">
        part
      </p>
    </>
  );
}

export const loads = [];

export const routes = {
  form: createRoute({
    routePattern: "/",
    searchParamsValidator: z.object({ plan: z._default(z.string(), "free") }),
    async loader({ queryParams }) {
      loads.push(queryParams.plan);
      await globalThis.loaderGate;
      return queryParams.plan;
    },
    renderComponent: ({ loaderData }) => <Form plan={loaderData} />,
  }),
  long: createRoute({ routePattern: "/long", renderComponent: Long }),
};

export const app = <Router>not found</Router>;
