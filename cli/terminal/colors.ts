import picocolors from "picocolors";

export type Colors = ReturnType<typeof picocolors.createColors>;

export const NO_COLORS: Colors = picocolors.createColors(false);

/** Colours for a terminal, none for a file or a pipe. `NO_COLOR` and `FORCE_COLOR` overrule that. */
export function colorsFor(stream: { readonly isTTY?: boolean }): Colors {
  const { FORCE_COLOR, NO_COLOR, TERM } = process.env;
  if (FORCE_COLOR) return picocolors.createColors(FORCE_COLOR !== "0" && FORCE_COLOR !== "false");
  return picocolors.createColors(stream.isTTY === true && !NO_COLOR && TERM !== "dumb");
}
