import { listenTo } from "../history/listen-to.js";

export interface Typing {
  /** Whether the focused field was typed in during a navigation that began then, or just before. */
  accompanied(startedAt: number): boolean;
  stop(): void;
}

/** A navigation this soon after a keystroke is taken to be its debounced result. */
const DEBOUNCE_ALLOWANCE = 1000;

export function watchTyping(): Typing {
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
