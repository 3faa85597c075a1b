// Pages whose forms the tests fill in. Each `run` waits in `window.runs` for the test's answer.
import { signal } from "@preact/signals";
import { render } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { createRoute, RouterProvider, useAction, useRouter } from "preact-signpost";
import * as z from "zod";

window.runs = [];
const run = (values) => new Promise((resolve, reject) => runs.push({ values, resolve, reject }));

export const dialog = createRoute({
  routePattern: "/dialog",
  searchParamsValidator: z.object({ method: z.string().optional() }),
  renderComponent({ queryParams }) {
    const remove = useAction({ validator: z.object({ intent: z.string() }), run });
    const ref = useRef(null);
    useLayoutEffect(() => ref.current.showModal(), []);
    return (
      <dialog ref={ref}>
        <form id="form" method={queryParams.method} onSubmit={remove.onSubmit}>
          <button type="submit" id="delete" name="intent" value="delete">
            Delete
          </button>
          <button type="submit" id="cancel" formmethod="dialog" name="intent" value="cancel">
            Cancel
          </button>
          <input type="submit" id="capitals" formmethod="DIALOG" name="intent" value="cancel" />
        </form>
        <button type="submit" id="outside" form="form" formmethod="dialog" value="cancel">
          Close
        </button>
      </dialog>
    );
  },
});

customElements.define(
  "star-rating",
  class extends HTMLElement {
    static formAssociated = true;
    #internals = this.attachInternals();
    rate(stars) {
      this.#internals.setFormValue(stars);
    }
    formResetCallback() {
      this.rate("0");
    }
  },
);

export const reset = createRoute({
  routePattern: "/reset",
  renderComponent() {
    const send = useAction({ reset: true, run });
    window.pending = send.pending;
    return (
      <>
        <form id="form" onSubmit={send.onSubmit}>
          <input name="text" defaultValue="default" />
          <textarea name="area" />
          <input name="box" type="checkbox" />
          {["a", "b", "c"].map((value) => (
            <input
              key={value}
              name="radio"
              type="radio"
              value={value}
              defaultChecked={value === "a"}
            />
          ))}
          {[false, true].map((multiple) => (
            <select key={multiple} name={multiple ? "many" : "one"} multiple={multiple}>
              <option>a</option>
              <option>b</option>
              <option>c</option>
            </select>
          ))}
          <input name="file" type="file" />
          <star-rating name="stars" />
          <button type="submit" id="send" name="reset">
            Send
          </button>
        </form>
        <input name="outside" form="form" />
      </>
    );
  },
});

const size = signal("b");

export const marked = createRoute({
  routePattern: "/marked",
  renderComponent() {
    const send = useAction({ reset: true, refresh: [], run });
    Object.assign(window, { pending: send.pending, size });
    const options = (...chosen) =>
      ["a", "b", "c"].map((text) => (
        <option key={text} selected={chosen.length ? chosen.includes(text) : undefined}>
          {text}
        </option>
      ));
    return (
      <form onSubmit={send.onSubmit}>
        <select name="selected">{options("b")}</select>
        <select name="value" value="b">
          {options()}
        </select>
        <select name="signal" value={size}>
          {options()}
        </select>
        <select name="many" multiple>
          <optgroup label="All">{options("b")}</optgroup>
        </select>
        <select name="unmarked">{options()}</select>
        <input name="text" />
        <button type="submit" id="send">
          Send
        </button>
      </form>
    );
  },
});

export const exporting = createRoute({
  routePattern: "/exporting",
  renderComponent() {
    const save = useAction({ refresh: [], run });
    return (
      <form method="post" onSubmit={save.onSubmit}>
        <input name="year" defaultValue="2026" />
        <button type="submit" id="export" formaction="/outside" formmethod="get">
          Export
        </button>
      </form>
    );
  },
});

function FramedForm() {
  const save = useAction({
    validator: z.object({ title: z.string().min(2, "short"), done: z.boolean() }),
    reset: true,
    run,
  });
  return (
    <form onSubmit={save.onSubmit}>
      <input name="title" />
      <input name="done" type="checkbox" />
      <output>{save.issueOf("title")}</output>
    </form>
  );
}

export const framed = createRoute({
  routePattern: "/framed",
  renderComponent() {
    const router = useRouter();
    const fill = (event) =>
      render(
        <RouterProvider router={router}>
          <FramedForm />
        </RouterProvider>,
        event.currentTarget.contentDocument.body,
      );
    return <iframe title="Editor" srcdoc="<body></body>" onLoad={fill} />;
  },
});
