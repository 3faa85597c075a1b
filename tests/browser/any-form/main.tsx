import { render } from "preact";
import {
  createMemoryHistory,
  createRoute,
  createRouter,
  Router,
  RouterProvider,
  useAction,
} from "preact-signpost";
import { LIBRARIES, STYLES, sample } from "./cases.ts";

function Control({ name, type, text, isForm }) {
  if (type === "select") {
    return (
      <select name={name} value={text}>
        <option>a</option>
        <option>1</option>
      </select>
    );
  }
  // A query has no way to say that a checkbox is not ticked.
  if (type === "checkbox" && isForm)
    return <input name={name} type={type} checked={text === "true"} value="ticked" />;
  return (
    <input
      name={name}
      type={/number|date|hidden/.test(type) ? type : "text"}
      step="any"
      value={text}
    />
  );
}

function show(Page) {
  const routes = { page: createRoute({ routePattern: "/", renderComponent: Page }) };
  const router = createRouter({ routes, history: createMemoryHistory("/") });
  const root = document.getElementById("app");
  render(null, root);
  render(
    <RouterProvider router={router}>
      <Router />
    </RouterProvider>,
    root,
  );
  return router.dispose;
}

/** Submits a real form. Gives what `run` got, or the controls that have a message. */
async function sendForm(validator, controls, names) {
  let action;
  let sent;
  let values;
  const dispose = show(() => {
    action = useAction({
      validator,
      refresh: [],
      run(valid) {
        values = valid;
      },
    });
    const onSubmit = (event) => {
      sent = action.onSubmit(event);
    };
    return (
      <form method="post" onSubmit={onSubmit}>
        {controls}
      </form>
    );
  });
  document.forms[0].requestSubmit();
  const outcome = (await sent) ? { values } : { refused: names.filter(action.issueOf) };
  dispose();
  if (action.error.value) throw action.error.value;
  return outcome;
}

/** Has the browser write a form's query. Gives its values, or the keys that are refused. */
function sendQuery(searchParamsValidator, controls) {
  const dispose = show(() => <form>{controls}</form>);
  const search = new URLSearchParams(new FormData(document.forms[0]));
  dispose();
  const route = createRoute({ routePattern: "/", searchParamsValidator, renderComponent() {} });
  try {
    return { values: route.parse(`/?${search}`).queryParams };
  } catch ({ issues }) {
    return { refused: [...new Set(issues.map(({ path: [key] }) => key.key ?? key))] };
  }
}

Object.assign(window, {
  /** For each case, its value and what came back, as it is and with one leaf spoiled. */
  async tryCases({ library, style, isForm, count }) {
    const results = [];
    for (const [n, { schemaOf, value, leaves }] of sample(isForm, count).entries()) {
      const names = leaves.map(
        ({ keys: [first, ...rest] }) => first + STYLES[style](rest).join(""),
      );
      const send = (all) =>
        (isForm ? sendForm : sendQuery)(
          schemaOf(LIBRARIES[library]),
          all.map((leaf, index) => (
            <Control key={names[index]} name={names[index]} isForm={isForm} {...leaf} />
          )),
          names,
        );
      const spoilable = leaves.filter(({ type }) => !/text|hidden/.test(type));
      const index = leaves.indexOf(spoilable[n % spoilable.length]);
      results.push({
        label: names.map((name, index) => `${name}=${leaves[index].text}`).join("&"),
        value,
        intact: await send(leaves),
        spoiledName: names[index],
        spoiled:
          index < 0 ? undefined : await send(leaves.with(index, { type: "text", text: "?" })),
      });
    }
    return results;
  },

  /** Submits a form whose one control is a form-associated custom element. */
  sendCustom({ library, field, value, isDisabled }) {
    const schema = new Function("z", `return ${field}`)(LIBRARIES[library]);
    const control = <any-toggle name="k" sends={value} disabled={isDisabled} />;
    return sendForm(LIBRARIES[library].object({ k: schema }), control, ["k"]);
  },
});

customElements.define(
  "any-toggle",
  class extends HTMLElement {
    static formAssociated = true;
    #internals = this.attachInternals();
    checked = false;
    set sends(value) {
      this.checked = !!value;
      this.#internals.setFormValue(value || null);
    }
  },
);
