export interface ConstantTable {
  readonly doc: string;
  readonly values: Readonly<Record<string, number | string>>;
}

/** A table that is worked out when it is first read. */
export function lazyTable(doc: string, make: () => Iterable<readonly [string, number | string]>): ConstantTable {
  let values: ConstantTable["values"] | undefined;
  return {
    doc,
    get values(): ConstantTable["values"] {
      values ??= Object.fromEntries(make());
      return values;
    },
  };
}

/** Names between spaces. Each is one more than the one before, from 0, unless it is written `Name=7`. */
export function numbered(doc: string, names: string): ConstantTable {
  return lazyTable(doc, () => {
    let value = -1;
    return names.split(/\s+/).map((word): [string, number] => {
      const [name, written] = word.split("=");
      value = written === undefined ? value + 1 : Number(written);
      return [name!, value];
    });
  });
}
