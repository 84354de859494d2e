const serials = new WeakMap<object, number>();
let lastSerial = 0;

function identify(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value !== "function" && (typeof value !== "object" || value === null))
    return `${typeof value} ${String(value)}`;
  if (!serials.has(value)) serials.set(value, ++lastSerial);
  return `#${serials.get(value)}`;
}

/** The same text for the same values. Objects are compared by identity. */
export function identityOf(values: readonly unknown[]): string {
  return values.map(identify).join();
}
