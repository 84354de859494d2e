import type { ReactElement } from "react";

/** A Font Awesome icon, as decoration. */
export function Icon({ name }: { readonly name: string }): ReactElement {
  return <i className={`icon fa-solid fa-${name}`} aria-hidden="true" />;
}
