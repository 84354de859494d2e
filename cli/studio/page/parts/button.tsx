import type { ComponentProps, ReactElement } from "react";
import { Icon } from "./icon.tsx";

interface ButtonProps extends ComponentProps<"button"> {
  readonly icon?: string;
  /** The name of a button that shows only an icon. */
  readonly label?: string;
  readonly look?: "plain" | "primary" | "quiet";
}

export function Button({ icon, label, look = "plain", children, ...others }: ButtonProps): ReactElement {
  return (
    <button type="button" className={`button ${look}`} aria-label={label} title={label} {...others}>
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}
