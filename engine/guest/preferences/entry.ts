import * as check from "../shared/checks.ts";
import { Job } from "../shared/job.ts";
import type { Kind } from "./kinds.ts";
import type { PreferenceOptions, Value } from "./types.ts";

const STORED_PREFIX = "preference:";

/** A key has two entries only during a reload, when both versions of a script are loaded. */
const entries = new Map<string, Entry[]>();

/** The zone's preferences, in the order of their definitions. */
export function allEntries(): Entry[] {
  return [...entries.keys()].flatMap((key) => findEntry(key) ?? []);
}

export function findEntry(key: string): Entry | undefined {
  return entries.get(key)?.find(({ job }) => job.isCurrent);
}

function forget(entry: Entry): void {
  const others = entries.get(entry.key)?.filter((each) => each !== entry) ?? [];
  if (others.length > 0) entries.set(entry.key, others);
  else entries.delete(entry.key);
}

/** One preference, as one version of a script defines it. */
export class Entry<T extends Value = Value> {
  /** Ties it to that version, and bills its hooks to that script and not to the window's. */
  readonly job: Job;

  constructor(
    readonly key: string,
    readonly kind: Kind<T>,
    readonly options: PreferenceOptions<T>,
    /** Without a client, it has come or gone for everyone. */
    private readonly onChange: (client?: Client) => void,
  ) {
    if (findEntry(key))
      throw new Error(`There is already a preference "${key}". Define it once, in scripts/, and import it from there.`);
    if (this.hasFixedDefault) this.checked("default", options.default);
    const ended = (): void => {
      forget(this);
      onChange();
    };
    this.job = new Job("preference", { ended, details: () => ({ name: key }) });
    if (this.job.isActive) entries.set(key, [...(entries.get(key) ?? []), this]);
    onChange();
  }

  get label(): string {
    return this.options.label ?? this.key[0]!.toUpperCase() + this.key.slice(1).replace(/[_-]/g, " ");
  }

  isAccessible(client: Client): boolean {
    const { is_accessible } = this.options;
    return !is_accessible || Boolean(this.job.run(() => is_accessible(client)));
  }

  get(client: Client): T {
    const stored = this.load(client);
    const known = stored === undefined ? undefined : this.accept(client, stored);
    if (known !== undefined) return known;
    const value = this.makeDefault(client);
    // A value that a changed definition no longer takes is left in place, in case the change is taken back.
    if (stored !== String(value) && (stored === undefined || !this.hasFixedDefault)) this.store(client, value);
    return value;
  }

  set(client: Client, given: unknown): boolean {
    const value = this.accept(client, given);
    return value !== undefined && this.change(client, value);
  }

  reset(client: Client): boolean {
    return this.change(client, this.makeDefault(client));
  }

  randomize(client: Client): boolean {
    const { random } = this.options;
    return random ? this.change(client, this.checked("random", random(client))) : this.reset(client);
  }

  apply(client: Client): void {
    const { apply } = this.options;
    if (apply) this.job.run(() => client.valid && this.isAccessible(client) && apply(client, this.get(client)));
  }

  private get hasFixedDefault(): boolean {
    return this.options.default !== undefined && typeof this.options.default !== "function";
  }

  private change(client: Client, value: T): boolean {
    if (!this.isAccessible(client)) return false;
    const before = this.get(client);
    this.store(client, value);
    if (value === before) return true;
    const { apply, apply_updated } = this.options;
    this.onChange(client);
    if (apply_updated) this.job.run(() => apply_updated(client, value, before));
    else if (apply) this.job.run(() => apply(client, value));
    return true;
  }

  private accept(client: Client, given: unknown): T | undefined {
    const value = this.kind.read(given);
    const { is_valid } = this.options;
    return value === undefined || !is_valid || this.job.run(() => is_valid(value, client)) ? value : undefined;
  }

  private checked(option: string, given: unknown): T {
    return this.kind.read(given) ?? check.refuse(`The preference "${this.key}": "${option}"`, this.kind.wanted, given);
  }

  private makeDefault(client: Client): T {
    const given = this.options.default;
    if (given === undefined) return this.kind.invent(client);
    if (typeof given !== "function") return this.checked("default", given);
    const made = this.job.run(() => this.checked("default", given(client)));
    if (made === undefined) throw new Error(`The preference "${this.key}" has no value, as its default failed.`);
    return made;
  }

  private load(client: Client): string | undefined {
    const key = STORED_PREFIX + this.key;
    const isShared = this.options.scope === "player";
    const stored = isShared ? client.GetAccountBucket(key) : client.GetBucket(key);
    if (stored !== "") return stored;
    // Empty text and no value at all read the same.
    return (isShared ? client.GetAccountBucketExpires(key) : client.GetBucketExpires(key)) === "" ? undefined : "";
  }

  private store(client: Client, value: T): void {
    if (this.options.scope === "player") client.SetAccountBucket(STORED_PREFIX + this.key, String(value));
    else client.SetBucket(STORED_PREFIX + this.key, String(value));
  }
}
