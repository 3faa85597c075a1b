// Relates controls to issues. Both are known by a dotted path, such as `items.0.name`.
import { type Control, nameOf } from "../dom/controls.js";
import { dotted } from "../issues.js";

/**
 * The paths of each named control. Text fields that share a name are the items of a list, so each
 * has a second path with its index.
 */
export function pathsOf(controls: Control[]): Map<Control, [own: string, item?: string]> {
  const paths = new Map<Control, [string, string?]>();
  const lists = new Map<string, Control[]>();
  for (const control of controls.filter(nameOf)) {
    const path = dotted([nameOf(control)]);
    paths.set(control, [path]);
    if (/^(checkbox|radio|hidden|submit|button|select-multiple)$/.test(control.type)) continue;
    if (!lists.get(path)?.push(control)) lists.set(path, [control]);
  }
  for (const [path, items] of lists) {
    if (items.length === 1) continue;
    for (const [index, control] of items.entries()) paths.set(control, [path, `${path}.${index}`]);
  }
  return paths;
}
