import { expose } from "./harness.ts";
import { mountWithoutRouter } from "./no-router.ts";

// What any router that moves focus has to pay.
expose((root, scenario) => {
  const go = mountWithoutRouter(root, scenario);
  return async (section, id) => {
    // Preact has rendered by the time this goes on.
    await go(section, id);
    const heading = root.querySelector("h1") as HTMLElement;
    heading.tabIndex = -1;
    heading.focus({ preventScroll: true });
  };
}, false);
