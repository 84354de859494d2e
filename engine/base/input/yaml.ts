import * as Yaml from "yaml";
import { type Field, FieldError, type Path } from "../fields/field.ts";
import { InputError, messageOf, type Place } from "./errors.ts";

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
      this.value = this.document.toJS();
    } catch (cause) {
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

  /** The file's content, checked against `shape`. An empty file counts as an empty mapping. */
  read<T>(shape: Field<T>): T {
    try {
      return shape.read(this.value ?? {});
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

  private placeAt(offset: number): Place {
    const { line, col } = this.lines.linePos(offset);
    return { file: this.file, line: Math.max(1, line), column: col };
  }
}
