import { createContext } from "react";
import type { InputValue, Props } from "../../../../engine/protocol/ui/index.ts";

/** What the parts of one window's view need of it. */
export interface Surroundings {
  /** Whether the window takes no input now. */
  readonly isReadOnly: boolean;
  /** Sends what a control with these props does. */
  use(props: Props, value?: InputValue): void;
  imageUrl(file: string): string;
}

export const WindowContext = createContext<Surroundings>({ isReadOnly: true, use(): void {}, imageUrl: String });

/** The label of the list item that an input stands in. */
export const RowLabel = createContext<string | undefined>(undefined);
