// What the text of all a world's scripts says about an item or a task, whichever of them are being explored.

import { InputError } from "../../../base/input/index.ts";
import { LUA_MODULES_FOLDER, PLUGINS_FOLDER, type WorldFiles } from "../../../compiler/index.ts";
import type { ItemId } from "../../../protocol/item-id.ts";

const COMMENT_LINE = /^\s*(\/\/|#|--).*/gm;
const NAMED_NUMBER = /\b([A-Za-z_]\w*)["']?\s*(?::|=>?)\s*(\d+)\s*(?=[,;})\r\n]|as\b|\/\/|--|#|$)/g;
const LOOKS_AT_ITEMS = /EVENT_ITEM\b|event[_.]trade|has_?item|count_?item|remove_?item|nuke_?item|hand_?in/i;
/** Other than those that questhost stands in for. */
const CALLS_A_HELPER = /plugin::(?!check_handin|return_items|val|var)\w|require\s*\(?\s*["'](?!items["'])/;
const GIFT = /(?:summon_?item|PushItemOnCursor)\s*\([^()]*\)/gi;
const DECLARATION = /\b(?:const|local|my)\s+\$?\w+\s*=\s*\d+/g;
/** The call's name, and its first two arguments if they hold no brackets. */
const ADVANCES_A_TASK =
  /\b(\w*(?:update_?(?:task_?)?activity|complete_?task)\w*)\b(?:\s*\(([^,()]*)(?:,([^,()]*))?[,)])?/gi;
const TAKES_TASK_FIRST = /^(update_?task_?activity|complete_?task)$/i;

/** The text is matched, not parsed, so that JavaScript, Perl and Lua are read alike. In doubt, the answer is yes. */
export class WorldText {
  /** It calls a server's own plugins or modules, and has none. Its hand-ins then run under rules that may not be its own. */
  readonly lacksHelpers: boolean;
  private readonly texts: string[];
  /** Without their gifts and their declarations. */
  private readonly textsAboutItems: string[];
  private readonly constants: Map<string, Set<number>> = new Map();

  constructor(files: WorldFiles) {
    this.texts = files.scripts().map((file) => {
      try {
        return files.read(file).replace(COMMENT_LINE, "");
      } catch (error) {
        if (error instanceof InputError) return "";
        throw error;
      }
    });
    this.textsAboutItems = this.texts
      .filter((text) => LOOKS_AT_ITEMS.test(text))
      .map((text) => text.replace(GIFT, "").replace(DECLARATION, ""));
    const { layout } = files;
    const helpers = [PLUGINS_FOLDER, LUA_MODULES_FOLDER].flatMap((folder) =>
      files.scriptsIn(layout.helperFolder(folder)),
    );
    this.lacksHelpers = layout.isEqemu && helpers.length === 0 && this.texts.some((text) => CALLS_A_HELPER.test(text));
    for (const [, name, value] of this.texts.flatMap((text) => [...text.matchAll(NAMED_NUMBER)]))
      this.constants.set(name!, (this.constants.get(name!) ?? new Set<number>()).add(Number(value)));
  }

  /** Whether a script that looks at items names this one, other than to give it. */
  mayAskFor(item: ItemId): boolean {
    if (typeof item === "string") return this.textsAboutItems.some((text) => text.includes(item));
    const names = [...this.constants].flatMap(([name, values]) => (values.has(item) ? name : []));
    const mention = new RegExp(
      `(?<!\\w)(?:${[item, ...names.map((name) => `(?<=[.\\[(,=$]\\s?)${name}`)].join("|")})\\b`,
    );
    return this.textsAboutItems.some((text) => mention.test(text));
  }

  mayAdvance(task: number, activity: number): boolean {
    return this.texts.some((text) =>
      [...text.matchAll(ADVANCES_A_TASK)].some(
        ([, name, first, second]) =>
          !TAKES_TASK_FIRST.test(name!) || (this.mayBe(first, task, text) && this.mayBe(second, activity, text)),
      ),
    );
  }

  /** Only a number, or a name that is written as a constant, is known to be something else. */
  private mayBe(written: string | undefined, value: number, text: string): boolean {
    const argument = written?.trim().replace(/^\$|^["']|["']$/g, "") ?? "";
    if (/^\d+$/.test(argument)) return Number(argument) === value;
    if (!/^[\w.]+$/.test(argument)) return true;
    const isConstant = /^[A-Z]/.test(argument) || new RegExp(`\\bconst ${argument} = \\d+;`).test(text);
    return !isConstant || (this.constants.get(argument.split(".").at(-1)!)?.has(value) ?? true);
  }
}

const read = new WeakMap<WorldFiles, WorldText>();

export function textOf(files: WorldFiles): WorldText {
  const text = read.get(files) ?? new WorldText(files);
  read.set(files, text);
  return text;
}
