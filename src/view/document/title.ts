/** Returns a setter of the document's title. `undefined` gives the document its own title back. */
export function createTitleSetter(): (title: string | undefined) => void {
  let own: string | undefined;
  return (title) => {
    if (title !== undefined) own ??= document.title;
    const next = title ?? own;
    if (next !== undefined && next !== document.title) document.title = next;
    if (title === undefined) own = undefined;
  };
}
