import * as Yaml from "yaml";
import { type Field, FieldError, type Path } from "../fields/field.ts";
import { isMapping } from "../fields/index.ts";
import { InputError, messageOf, type Place } from "./errors.ts";

/** Written out, a file's aliases may come to this many values, or to this many times those that stand before them. */
const ALIAS_LIMIT = { values: 1_000_000, times: 100 } as const;
/** A long text counts as several values. */
const LETTERS_A_VALUE = 64;

/** A parsed YAML file that can say where each of its values stands. */
export class YamlFile {
  readonly value: unknown;
  private readonly lines: Yaml.LineCounter = new Yaml.LineCounter();
  private readonly document: Yaml.Document;

  constructor(
    text: string,
    readonly file: string,
  ) {
    // The parser's own duplicate check compares every pair of keys, so a long table would cost its square.
    const options = { lineCounter: this.lines, prettyErrors: false, merge: true, uniqueKeys: false };
    this.document = Yaml.parseDocument(text, options);
    const [error] = this.document.errors;
    if (error) {
      const hint = /[:-]\u00a0|^ *\u00a0/m.test(text)
        ? " The file has a no-break space where YAML needs an ordinary one."
        : "";
      throw new InputError(`This is not valid YAML: ${error.message}.${hint}`, this.placeAt(error.pos[0]));
    }
    this.refuseRepeatedKeys();
    try {
      this.resolveAliases();
      this.value = this.document.toJS({ maxAliasCount: -1 });
    } catch (cause) {
      if (cause instanceof InputError) throw cause;
      throw new InputError(`This is not valid YAML: ${messageOf(cause)}.`, { file, line: 1 });
    }
  }

  /** Where the value at `path` stands, or its nearest ancestor that exists. */
  locate(path: Path): Place {
    let node: unknown = this.document.contents;
    let offset = 0;
    for (const step of path) {
      const pair = Yaml.isMap(node) ? node.items.find(({ key }) => String(key) === String(step)) : undefined;
      const marker = Yaml.isSeq(node) ? node.items[Number(step)] : pair?.key;
      if (!Yaml.isNode(marker)) break;
      offset = marker.range?.[0] ?? offset;
      node = pair ? pair.value : marker;
    }
    return this.placeAt(offset);
  }

  /** The file's content, checked against `shape`. An empty file counts as an empty mapping. `defaults` fill its gaps. */
  read<T>(shape: Field<T>, defaults: object = {}): T {
    const value = this.value ?? {};
    const given = new Set(isMapping(value) ? Object.keys(value).map((key) => key.toLowerCase()) : []);
    const missing = Object.entries(defaults).filter(([key]) => !given.has(key));
    try {
      return shape.read(isMapping(value) && missing.length > 0 ? { ...Object.fromEntries(missing), ...value } : value);
    } catch (error) {
      if (!(error instanceof FieldError)) throw error;
      throw new InputError(error.sentence(), this.locate(error.path));
    }
  }

  private refuseRepeatedKeys(): void {
    Yaml.visit(this.document, {
      Map: (_: unknown, map: Yaml.YAMLMap): void => {
        const seen = new Set<string>();
        for (const { key } of map.items) {
          if (!Yaml.isScalar(key) || typeof key.value === "symbol") continue;
          const name = String(key.value);
          if (seen.has(name)) throw new InputError(`"${name}" is given twice. Keep one.`, this.placeAt(key.range![0]));
          seen.add(name);
        }
      },
    });
  }

  /** Ties each alias to its anchor, and bounds the size of the whole as if every alias were written out. */
  private resolveAliases(): void {
    const anchors = new Map<string, { node: Yaml.Scalar | Yaml.YAMLMap | Yaml.YAMLSeq; size?: number }>();
    let [written, repeated] = [0, 0];
    const expand = (alias: Yaml.Alias): void => {
      const { source, range } = alias;
      const refusal = (message: string): InputError => new InputError(message, this.placeAt(range![0]));
      const anchor = anchors.get(source);
      if (!anchor) throw refusal(`This is not valid YAML: no anchor &${source} stands before *${source}.`);
      if (anchor.size === undefined) throw refusal(`*${source} stands inside &${source}, so it would never end.`);
      repeated += anchor.size;
      const limit = Math.max(ALIAS_LIMIT.values, ALIAS_LIMIT.times * written);
      if (repeated > limit) {
        throw refusal(`Written out, the aliases pass the limit of ${limit} values. Repeat fewer or smaller anchors.`);
      }
      // The parser's own search starts from the top for each alias, so many would cost their square.
      alias.resolve = () => anchor.node;
      alias.toJSON = (_, context) => context?.anchors.get(anchor.node)?.res ?? anchor.node.toJSON(null, context);
    };
    const measure = (node: unknown): void => {
      if (Yaml.isAlias(node)) expand(node);
      else if (Yaml.isPair(node)) for (const part of [node.key, node.value]) measure(part);
      if (!Yaml.isScalar(node) && !Yaml.isCollection(node)) return;
      const [anchor, before] = [{ node }, written + repeated];
      if (node.anchor) anchors.set(node.anchor, anchor);
      written += Yaml.isScalar(node) ? Math.ceil((node.source?.length || 1) / LETTERS_A_VALUE) : 1;
      if (Yaml.isCollection(node)) for (const item of node.items) measure(item);
      Object.assign(anchor, { size: written + repeated - before });
    };
    measure(this.document.contents);
  }

  private placeAt(offset: number): Place {
    const { line, col } = this.lines.linePos(offset);
    return { file: this.file, line: Math.max(1, line), column: col };
  }
}
