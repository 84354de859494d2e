import { InputError, placed } from "../../base/input/errors.ts";
import { unreadable } from "../../base/input/text.ts";
import { YamlFile } from "../../base/input/yaml.ts";
import { asLogLine, isBlankOrComment, type LogLine, overlongLine, parseJsonLine } from "./json-line.ts";
import { LineSplitter, OVERLONG, type RawLine } from "./line-splitter.ts";

export interface LogEntry {
  readonly event: LogLine;
  /** Where it stands in the file, from 1. */
  readonly line: number;
}

export interface LogSource {
  readonly chunks: AsyncIterable<Buffer> | Iterable<Buffer>;
  /** The name that errors give. */
  readonly file: string;
  readonly maxLineBytes: number;
}

/** A YAML log is parsed whole, at about a hundred times its size in memory. */
const LARGEST_YAML_LOG = 4 * 1024 * 1024;

/** The lines of a stream, a batch for each chunk. */
export async function* readLines({ chunks, file, maxLineBytes }: LogSource): AsyncGenerator<RawLine[]> {
  const splitter = new LineSplitter(maxLineBytes);
  try {
    for await (const chunk of chunks) yield splitter.push(chunk);
  } catch (error) {
    throw error instanceof InputError ? error : unreadable(error, file);
  }
  yield splitter.end();
}

/** The first line with content decides, as standard input has no name to go by. */
function isYamlLog(firstLine: RawLine, file: string): boolean {
  if (firstLine === OVERLONG || /^\s*\{/.test(firstLine)) return false;
  return /\.ya?ml$/i.test(file) || (/^\s*(-|\[|%YAML)/.test(firstLine) && !/\.(jsonl|ndjson)$/i.test(file));
}

function* jsonEntries(lines: RawLine[], line: number, { file, maxLineBytes }: LogSource): Generator<LogEntry> {
  for (const text of lines) {
    line++;
    let event: LogLine | undefined;
    try {
      event = parseJsonLine(text, maxLineBytes);
    } catch (error) {
      throw placed(error, { file, line });
    }
    if (event) yield { event, line };
  }
}

function* yamlEntries(text: string, file: string): Generator<LogEntry> {
  const yaml = new YamlFile(text, file);
  const events = yaml.value ?? [];
  if (!Array.isArray(events)) {
    throw new InputError('A YAML log must be a list: start each event with "- ".', yaml.locate([]));
  }
  for (const [index, value] of events.entries()) {
    const place = yaml.locate([index]);
    let event: LogLine;
    try {
      event = asLogLine(value);
    } catch (error) {
      throw placed(error, place);
    }
    yield { event, line: place.line! };
  }
}

function joinYamlLines(lines: RawLine[], linesBefore: number, { file, maxLineBytes }: LogSource): string {
  const overlong = lines.indexOf(OVERLONG);
  if (overlong >= 0) throw placed(overlongLine(maxLineBytes), { file, line: linesBefore + overlong + 1 });
  return lines.length > 0 ? `${lines.join("\n")}\n` : "";
}

/**
 * The events of a log in JSON Lines or YAML, in batches, so that a long log costs no promise per line.
 * A batch is parsed as it is iterated: the events before a bad line come out before its `InputError`.
 */
export async function* readLog(source: LogSource): AsyncGenerator<Iterable<LogEntry>> {
  const { file } = source;
  let isYaml: boolean | undefined;
  let yamlText = "";
  let count = 0;
  for await (const lines of readLines(source)) {
    const linesBefore = count;
    count += lines.length;
    if (isYaml === undefined) {
      const first = lines.find((text) => text === OVERLONG || !isBlankOrComment(text));
      if (first === undefined) continue;
      isYaml = isYamlLog(first, file);
      if (isYaml) yamlText = "\n".repeat(linesBefore);
    }
    if (!isYaml) {
      yield jsonEntries(lines, linesBefore, source);
      continue;
    }
    yamlText += joinYamlLines(lines, linesBefore, source);
    if (yamlText.length <= LARGEST_YAML_LOG) continue;
    const advice = "Write a longer one as JSON Lines, which has no limit.";
    throw new InputError(`A YAML log can hold ${LARGEST_YAML_LOG} characters. ${advice}`, { file, line: count });
  }
  if (isYaml) yield yamlEntries(yamlText, file);
}
