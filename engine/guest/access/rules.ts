// The algebra of access. The host uses it too, for the doors of zone.yaml.

/** A code, or a group of which any one code will do. */
export type AccessEntry = string | readonly string[];

/** Every entry must be met: `["A", ["B", "C"]]` is A and (B or C). */
export type Access = readonly AccessEntry[];

export interface AccessArea {
  readonly req_access?: Access | null | undefined;
  readonly secure?: boolean | undefined;
}

export function meets(required: Access, held: ReadonlySet<string>): boolean {
  return required.every((entry) =>
    typeof entry === "string" ? held.has(entry) : entry.some((code) => held.has(code)),
  );
}

/** Whether whoever meets `list` must also meet `entry`. */
function implies(list: Access, entry: AccessEntry): boolean {
  if (typeof entry === "string") return list.includes(entry);
  return list.some((own) =>
    typeof own === "string" ? entry.includes(own) : own.every((code) => entry.includes(code)),
  );
}

/** `list` and then each of `more` that adds something. Nothing is ever taken out again. */
function extended(list: Access, more: Access): AccessEntry[] {
  const result = [...list];
  for (const entry of more) if (!implies(result, entry)) result.push(entry);
  return result;
}

/** A side that is solid wall is left out, and counts as the other side. */
export function accessBetween(
  front: AccessArea | null | undefined,
  rear: AccessArea | null | undefined,
): AccessEntry[] {
  const [first, second] = [front ?? rear, rear ?? front];
  const [a, b] = [first?.req_access ?? [], second?.req_access ?? []];
  const only = (own: Access, other: Access): Access => own.filter((entry) => !implies(other, entry));
  const entries = first?.secure || second?.secure ? extended(a, b) : extended([], [...only(a, b), ...only(b, a)]);
  return entries.map((entry) => (typeof entry === "string" ? entry : [...entry]));
}

/** "engine and (bridge or captain)" */
export function accessInWords(required: Access): string {
  const group = (codes: readonly string[]): string =>
    codes.length > 1 && required.length > 1 ? `(${codes.join(" or ")})` : codes.join(" or ") || "the impossible";
  return required.map((entry) => (typeof entry === "string" ? entry : group(entry))).join(" and ") || "nothing";
}
