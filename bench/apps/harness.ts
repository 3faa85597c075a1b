export interface Scenario {
  routes: number;
  links: number;
}

/** Goes to `/section{section}/{id}`. A promise that it returns is part of the navigation. */
export type Go = (section: number, id: string) => Promise<unknown> | undefined;

type CreateElement<Node> = (type: string, props: null, ...children: (Node | string)[]) => Node;

const WARM_UP = 20;
const MEASURED = 60;

export function range(count: number): number[] {
  return [...Array(count).keys()];
}

/** The page that every router shows: a heading and 20 paragraphs. */
export function pageOf<Node>(h: CreateElement<Node>, section: number, id: unknown): Node {
  return h(
    "article",
    null,
    h("h1", null, `${section} ${id}`),
    ...range(20).map((line) => h("p", null, `Line ${line} of ${id}`)),
  );
}

/**
 * Gives the benchmark a `measure` that mounts an app, and returns the microseconds of each
 * navigation until its page is laid out.
 */
export function expose(
  mount: (root: HTMLElement, scenario: Scenario) => Go,
  checksLinks = true,
): void {
  async function measure(scenario: Scenario): Promise<number[]> {
    const root = document.body.appendChild(document.createElement("div"));
    const go = mount(root, scenario);
    const times: number[] = [];
    await nextFrame();

    for (let turn = 1; turn <= WARM_UP + MEASURED; turn++) {
      const section = (turn * 7919) % (scenario.links || scenario.routes);
      const shown = whenShown(root, `${section} x`);
      const start = performance.now();
      const rest = go(section, "x");
      await shown;
      if (rest) await rest;
      // Reading a size makes the browser lay the page out.
      root.offsetHeight;
      times.push((performance.now() - start) * 1000);

      await nextFrame();
      const active = [...root.querySelectorAll("a.on")]
        .map((link) => link.getAttribute("href"))
        .join();
      if (checksLinks && scenario.links && active !== `/section${section}/x`) {
        throw new Error(`The active links are "${active}".`);
      }
    }
    return times.slice(WARM_UP);
  }
  Object.assign(window, { measure });
}

export function nextFrame(): Promise<unknown> {
  return new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
}

function whenShown(root: HTMLElement, heading: string): Promise<void> {
  const headings = root.getElementsByTagName("h1");
  return new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (headings[0]?.textContent !== heading) return;
      observer.disconnect();
      resolve();
    });
    observer.observe(root, { subtree: true, childList: true, characterData: true });
  });
}
