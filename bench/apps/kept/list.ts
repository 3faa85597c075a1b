import { nextFrame, range } from "../harness.ts";

export interface KeptScenario {
  rows: number;
  turns: number;
}

export interface ListApp {
  open(id: string): unknown;
  /** A promise that it returns is part of the navigation. */
  back(): unknown;
}

const WARM_UP = 3;

/** Gives the benchmark a `measure`: the milliseconds of each Back until the list is laid out. */
export function exposeList(mount: (root: HTMLElement, load: () => string[]) => ListApp): void {
  async function measure({ rows, turns }: KeptScenario): Promise<number[]> {
    const root = document.body.appendChild(document.createElement("div"));
    const [articles, links] = [
      root.getElementsByTagName("article"),
      root.getElementsByTagName("a"),
    ];
    const until = (test: () => unknown): Promise<void> =>
      new Promise((resolve) => {
        const observer = new MutationObserver(() => test() && resolve(observer.disconnect()));
        observer.observe(root, { subtree: true, childList: true });
      });
    const hasList = (): boolean => !articles.length && links.length === rows;
    let loads = 0;
    const mounted = until(hasList);
    const app = mount(root, () => {
      loads++;
      return range(rows).map(String);
    });
    await mounted;

    const times: number[] = [];
    for (const turn of range(WARM_UP + turns)) {
      await nextFrame();
      await Promise.all([until(() => articles.length), app.open(`${turn}`)]);
      await nextFrame();
      const start = performance.now();
      await Promise.all([until(hasList), app.back()]);
      // Reading a size makes the browser lay the page out.
      const height = root.offsetHeight;
      times.push(performance.now() - start);
      if (height < rows * 10) throw new Error("The list is not shown.");
    }
    if (loads !== 1) throw new Error(`The list was loaded ${loads} times.`);
    return times.slice(WARM_UP);
  }
  Object.assign(window, { measure });
}
