/** A value that is worked out when it is first asked for. */
export function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return (): T => {
    made ??= make();
    return made;
  };
}
