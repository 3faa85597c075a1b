import { listenTo } from "../../base/history/listen-to.js";

/** A navigation this soon after a keystroke is taken to be its debounced result. */
const DEBOUNCE_ALLOWANCE = 1000;

/** `accompanied` says whether the focused field was typed in around a navigation begun then. */
export function watchTyping(): { accompanied(startedAt: number): boolean; stop(): void } {
  let field: Element | undefined;
  let typedAt = 0;
  const finish = (): void => {
    field = undefined;
  };

  const stop = listenTo(
    window,
    {
      input(event) {
        field = event.composedPath()[0] as Element;
        typedAt = Date.now();
      },
      keydown: (event) => (event as KeyboardEvent).key === "Enter" && finish(),
      submit: finish,
      click: finish,
      popstate: finish,
    },
    { capture: true },
  );
  return {
    accompanied: (startedAt) =>
      typedAt > startedAt - DEBOUNCE_ALLOWANCE && !!field?.matches(":focus:read-write"),
    stop,
  };
}
