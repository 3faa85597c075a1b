import type { Navigator } from "../../core/navigate/navigator.js";
import { perRouter } from "../../core/navigate/navigator.js";

/** A hover this soon after another is taken for a pointer on its way across the links. */
const SWEEP = 100;
/** How long such a pointer has to stay. */
const DWELL = 50;

type OnHover = (link: EventTarget, preload: () => void) => void;

/** Preloads for a lone hover at once, and during a sweep only where the pointer comes to rest. */
export const hoversOf: (navigator: Navigator) => OnHover = /* @__PURE__ */ perRouter(() => {
  let lastAt = -SWEEP;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const cancel = (): void => clearTimeout(timer);

  return (link, preload) => {
    const isSweep = Date.now() - lastAt < SWEEP;
    lastAt = Date.now();
    cancel();
    if (!isSweep) return preload();
    timer = setTimeout(preload, DWELL);
    link.addEventListener("mouseleave", cancel, { once: true });
  };
});
