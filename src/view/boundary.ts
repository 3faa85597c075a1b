import { Component, type ComponentChildren } from "preact";
import type { View } from "./context.js";

interface BoundaryProps {
  boundaries: View["boundaries"];
  depth: number;
  onError(error: unknown): void;
  children?: ComponentChildren;
}

/** Surrounds what an outlet shows: catches what it throws, and marks where it is in the DOM. */
export class Boundary extends Component<BoundaryProps> {
  override componentDidMount(): void {
    this.props.boundaries[this.props.depth] = this;
  }

  override componentWillUnmount(): void {
    const { boundaries, depth } = this.props;
    if (boundaries[depth] === this) boundaries[depth] = undefined;
  }

  override componentDidCatch(error: unknown): void {
    this.props.onError(error);
    // This tells Preact that the error is handled. The outlet renders first, and replaces us.
    this.setState({});
  }

  override render(): ComponentChildren {
    return this.props.children;
  }
}
