import { parsePerl } from "../../../engine/translators/perl/syntax/statements.ts";
import type { Block } from "../../../engine/translators/perl/syntax/tree.ts";
import type { Source } from "../../../engine/translators/translator.ts";

interface Definition {
  readonly file: Source;
  readonly body: Block;
  readonly text: string;
}

/** A folder's plugins. Perl is given only those that a script can reach, which keeps each load short. */
export class PluginIndex {
  private readonly subs: Map<string, Definition> = new Map();

  constructor(private readonly files: readonly Source[]) {
    for (const file of files) {
      for (const statement of parsePerl(file.text).statements) {
        if (statement.kind !== "sub") continue;
        this.subs.set(statement.name, {
          file,
          body: statement.body,
          text: file.text.slice(statement.at, statement.end),
        });
      }
    }
  }

  filesFor(source: Source): Source[] {
    const reached = new Set(this.reachedFrom(source).map(({ file }) => file));
    const sharesVariables = /[$@%]plugin::/.test(source.text);
    return this.files.filter((file) => sharesVariables || reached.has(file));
  }

  /** The subs that the script may call, directly or not. */
  reachedFrom({ text }: Source): Definition[] {
    const names = new Set(text.match(/(?<=plugin::)\w+/g));
    for (const name of names) for (const word of this.subs.get(name)?.text.match(/\w+/g) ?? []) names.add(word);
    return [...names].flatMap((name) => this.subs.get(name) ?? []);
  }
}
