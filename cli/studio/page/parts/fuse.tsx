import { Component, type ReactNode } from "react";
import { Button } from "./button.tsx";

/** If what is inside cannot be drawn, the rest of the studio stays up. */
export class Fuse extends Component<{ readonly children: ReactNode }, { readonly failure: string | undefined }> {
  override state: { readonly failure: string | undefined } = { failure: undefined };

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: String(error) };
  }

  override render(): ReactNode {
    if (this.state.failure === undefined) return this.props.children;
    return (
      <div className="floating card" role="alert">
        This could not be drawn. {this.state.failure}
        <Button onClick={() => this.setState({ failure: undefined })}>Try again</Button>
      </div>
    );
  }
}
