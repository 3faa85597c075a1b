// One small site, as data. It is served as plain documents, and as an app.

export const PAGES = ["one", "two", "three"];

/** Every link of the menu. Each page has all the targets except `none`. */
export const LINKS = PAGES.flatMap((page) =>
  ["", "mid", "café", "folded", "button", "top", "none"].map((hash) => ({ page, hash })),
);

export const STYLE = `
  body { margin: 0 }
  nav { position: fixed; top: 0; right: 0; width: 200px }
  .gap { height: 1500px }`;

export const bodyOf = (page) => `
  <h1>${page}</h1><button id="start">start</button><div class="gap"></div>
  <p id="mid">mid</p><button id="after-mid">on</button><div class="gap"></div>
  <section id="café"><button id="in-café">in</button></section><div class="gap"></div>
  <button id="button">target</button><button id="after-button">on</button><div class="gap"></div>
  <details><summary id="summary">more</summary><p id="folded">folded</p>
  <button id="after-folded">on</button></details><div class="gap"></div><button id="end">end</button>`;

export function documentOf(page) {
  const anchors = LINKS.map(
    ({ page, hash }, n) => `<a id="link-${n}" href="/${page}${hash && `#${hash}`}">${n}</a> `,
  );
  return `<!doctype html><meta charset="utf-8"><style>${STYLE}</style><main>${bodyOf(page)}</main><nav>${anchors.join("")}</nav>`;
}
