export const PANEL_HEIGHT = "min(44vh, 380px)";

export const STYLES = `
:host { all: initial; display: contents; }
aside {
  --surface: #fff; --raised: #f4f5f8; --line: #d9dce4; --text: #1b1e27; --muted: #596073;
  --accent: #5a35c4; --good: #17703f; --bad: #b3261e; --pending: #8a5a00;
  color: var(--text); color-scheme: light;
  font: 12.5px/1.45 system-ui, sans-serif;
}
@media (prefers-color-scheme: dark) {
  aside {
    --surface: #16181f; --raised: #20232d; --line: #363a48; --text: #e8eaf1; --muted: #a2a8ba;
    --accent: #b9a3ff; --good: #6fd39a; --bad: #ff9a91; --pending: #f0c060;
    color-scheme: dark;
  }
}
@media print { aside { display: none; } }
* { box-sizing: border-box; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: -2px; }
code { font: 12px/1.5 ui-monospace, "DejaVu Sans Mono", monospace; overflow-wrap: anywhere; }
p, h3, ul, ol { margin: 0; padding: 0; list-style: none; font: inherit; }
h2 {
  margin: 0 0 8px; color: var(--muted);
  font: 600 11px/1.5 system-ui, sans-serif; letter-spacing: 0.06em; text-transform: uppercase;
}
.toggle, .panel { position: fixed; z-index: 2147483647; background: var(--surface); }
.toggle {
  right: 12px; bottom: 12px; display: flex; gap: 6px; align-items: center; padding: 6px 12px;
  border: 1px solid var(--line); border-radius: 999px; box-shadow: 0 2px 10px #0003;
  color: inherit; font: inherit; font-weight: 600; cursor: pointer;
}
.toggle svg { width: 14px; fill: var(--accent); }
.toggle[aria-expanded="true"] { bottom: calc(${PANEL_HEIGHT} + 8px); }
.panel {
  inset: auto 0 0; height: ${PANEL_HEIGHT}; display: grid; grid-template-columns: 3fr 3.5fr 4fr;
  border-top: 2px solid var(--accent); box-shadow: 0 -4px 18px #0002;
}
section { min-width: 0; padding: 10px 14px; overflow: auto; overscroll-behavior: contain; }
section + section { border-left: 1px solid var(--line); }
@media (max-width: 760px) {
  .panel { display: block; overflow: auto; overscroll-behavior: contain; }
  section + section { border-left: 0; border-top: 1px solid var(--line); }
  section { overscroll-behavior: auto; }
}
input {
  width: 100%; padding: 5px 8px; border: 1px solid var(--line); border-radius: 6px;
  background: var(--raised); color: inherit; font: inherit;
}
::placeholder { color: var(--muted); }
.verdict { display: grid; gap: 3px; margin: 6px 0; }
.verdict:not(:empty) { padding-bottom: 6px; border-bottom: 1px solid var(--line); }
.line { display: flex; gap: 6px; align-items: baseline; }
.grow { flex: 1; min-width: 30%; }
.tree .line { padding: 1px 6px; border-radius: 4px; }
.tree .tree { margin-left: 10px; padding-left: 4px; border-left: 1px solid var(--line); }
.tree [aria-current] { background: var(--raised); box-shadow: inset 2px 0 var(--accent); }
.tree [aria-current] code, h3 code { color: var(--accent); font-weight: 700; }
.tag {
  padding: 0 5px; border: 1px solid var(--line); border-radius: 4px;
  color: var(--muted); font-size: 10.5px; white-space: nowrap;
}
.card { margin-top: 6px; padding: 6px 8px; border-radius: 6px; background: var(--raised); }
:not(h2) + .address { margin-top: 10px; }
.value .value { margin-left: 12px; }
.leaf { padding-left: 12px; }
summary { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; cursor: pointer; }
.call { display: grid; grid-template-columns: 45% 1fr auto; gap: 0 8px; align-items: center; }
.call code { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.note { grid-column: 2 / -1; }
.time { min-width: 48px; text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; }
.track { position: relative; height: 7px; }
.bar { position: absolute; height: 100%; min-width: 3px; border-radius: 2px; background: currentColor; }
.wait { background: repeating-linear-gradient(135deg, var(--raised) 0 3px, transparent 3px 5px); }
.muted { color: var(--muted); }
.good { color: var(--good); }
.bad { color: var(--bad); }
.pending { color: var(--pending); }
`;
