const GIVE_NOTHING_UNASKED = /^(?:(?:List|Scalar|Hash)::\w+|Time::HiRes|Switch|DBI|DBD::\w+)$/;

/** The functions that a file's `use` statements bring in. */
export class Imports {
  private readonly names: Set<string> = new Set();
  private readonly modules: Set<string> = new Set();
  private hasUnlisted: boolean = false;

  add(module: string, names: readonly string[] | undefined): void {
    this.modules.add(module);
    for (const name of names ?? []) this.names.add(name.replace(/^&/, ""));
    this.hasUnlisted ||= names ? names.some((name) => name.startsWith(":")) : !GIVE_NOTHING_UNASKED.test(module);
  }

  mayHave(name: string): boolean {
    if (name.includes("::")) return this.modules.has(name.slice(0, name.lastIndexOf("::")));
    return this.hasUnlisted || this.names.has(name);
  }
}
