import { Component, type ComponentChildren } from "preact";
import { hasWindow } from "../../base/history/has-window.js";
import { forwardPromises, isHydrating, suspenseAround } from "../../base/preact/suspense.js";
import {
  type InternalComponent,
  type InternalVNode,
  nodesOf,
  vnodeOf,
} from "../../base/preact/vnodes.js";
import type { OutletScope } from "./context.js";
import { suspenseFallback } from "./stand-ins.js";

interface BoundaryProps {
  scope: OutletScope;
  depth: number;
  onError(error: unknown): void;
  children?: ComponentChildren;
}

/** Surrounds what an outlet shows: catches its errors and promises, and marks it in the DOM. */
export class Boundary extends Component<BoundaryProps> {
  /** The thrown promises that are pending, and whether the pending view stands in for each. */
  awaited = new Map<unknown, boolean>();
  rejections = new Map<unknown, unknown>();
  wasShown = false;
  pending: ComponentChildren;
  unhide: (() => void)[] = [];

  override componentWillMount(): void {
    // A server's renderer would take this for a `<Suspense>` to stream.
    if (!hasWindow()) return;
    forwardPromises();
    (this as unknown as InternalComponent).__c = this.suspend;
  }

  override componentDidMount(): void {
    this.props.scope.boundaries[this.props.depth] = this;
    this.componentDidUpdate();
  }

  override componentDidUpdate(): void {
    this.wasShown ||= !this.isSuspended();
    for (const unhide of this.unhide) unhide();
    this.unhide = this.pending ? nodesOf(vnodeOf(this)?.__k?.[0]).map(hide) : [];
  }

  override componentWillUnmount(): void {
    const { scope, depth } = this.props;
    if (scope.boundaries[depth] === this) scope.boundaries[depth] = undefined;
  }

  override componentDidCatch(error: unknown): void {
    this.props.onError(error);
    // This tells Preact that the error is handled. The outlet renders first, and replaces us.
    this.setState({});
  }

  isSuspended(): boolean {
    return this.awaited.size > 0;
  }

  suspend(promise: PromiseLike<unknown>, thrower: InternalVNode): void {
    const { awaited, rejections, props } = this;
    // Most components throw the reason when they render again. Some throw the promise for good.
    if (rejections.has(promise)) {
      props.onError(rejections.get(promise));
      return;
    }
    const outer = suspenseAround(thrower).find((boundary) => !(boundary instanceof Boundary));
    outer?.__c?.(promise, thrower);
    // While it hydrates, the server's HTML stays in place of a pending view.
    const showsPending = !outer && !isHydrating(thrower);
    if (showsPending && !awaited.get(promise)) this.forceUpdate();
    awaited.set(promise, showsPending);

    const component = thrower.__c;
    const resume = (): void => {
      awaited.delete(promise);
      this.forceUpdate();
      if (!outer) component?.forceUpdate();
      props.scope.onResume();
    };
    promise.then(resume, (reason) => {
      rejections.set(promise, reason);
      resume();
    });
  }

  override render({ children, scope, depth }: BoundaryProps): ComponentChildren {
    this.pending = [...this.awaited.values()].includes(true) && suspenseFallback(scope, depth);
    // A page that has been shown has state to keep, so it is only hidden.
    return [this.pending && !this.wasShown ? null : children, this.pending];
  }
}

/** Returns what shows the node again. */
function hide(node: ChildNode): () => void {
  const { style, textContent } = node as HTMLElement;
  if (!style) {
    node.textContent = "";
    return () => {
      node.textContent ||= textContent;
    };
  }
  const { display } = style;
  style.setProperty("display", "none", "important");
  return () => style.setProperty("display", display);
}
