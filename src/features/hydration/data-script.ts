// The element in which a server sends its data. It is the last child of the app's container.

export const DATA_SCRIPT = 'script[type="application/json"][data-signpost]';

/** `text` comes from `dehydrate`, which has escaped it. */
export function dataScript(text: string): string {
  return `<script type="application/json" data-signpost>${text}</script>`;
}
