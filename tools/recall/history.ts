// Draws small one-file fixes from a git history, and reads the little of the world that each needs.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { posix } from "node:path";
import { decodeText } from "../../engine/base/input/index.ts";

export interface Fix {
  readonly commit: string;
  readonly subject: string;
  /** The quests folder inside the repository, if that is not its top, with its slash. */
  readonly folder: string;
  readonly file: string;
  /** The lines that it takes out and puts in, each with its sign. */
  readonly changes: readonly string[];
}

const SAYS_FIX = "fix|typo|bug|correct|broke|error|wrong|missing|oops";
const ONE_SCRIPT = / M\t([^"].*\.(?:pl|lua|js|ts))$/;
const MOST_CHANGED_LINES = 8;
/** Only a change with one of these can depend on the zone's other scripts. */
const REACHES_OTHERS = /signal|timer|global|bucket|_data|variable|hp_?event/i;
const HELPERS = ["plugins", "lua_modules", "scripts", "global/script_init.lua", "world.yaml"];

export class History {
  constructor(private readonly repository: string) {}

  /** In an order that depends only on the seed. */
  *fixes(seed: string): Generator<Fix> {
    const log = this.git(
      "log",
      "--no-merges",
      "--no-renames",
      "--raw",
      "-i",
      "-E",
      `--grep=${SAYS_FIX}`,
      "--format=%x00%H %s",
    );
    const candidates = log.split("\0").flatMap((entry) => {
      const [heading = "", ...files] = entry.split("\n").filter(Boolean);
      const file = files.length === 1 ? ONE_SCRIPT.exec(files[0]!)?.[1] : undefined;
      const [commit = "", ...words] = heading.split(" ");
      const rank = createHash("sha256").update(`${seed} ${commit}`).digest("hex");
      return file ? [{ commit, subject: words.join(" "), file, rank }] : [];
    });
    for (const { commit, subject, file } of candidates.sort((a, b) => (a.rank < b.rank ? -1 : 1))) {
      const diff = this.git("show", "--no-ext-diff", "--no-textconv", "--no-color", "-w", "-U0", "--format=", commit);
      const folder = /^quests\//.exec(file)?.[0] ?? "";
      const changes = diff
        .slice(diff.indexOf("\n@@"))
        .split("\n")
        .filter((line) => /^[+-]/.test(line));
      if (diff.includes("\n@@") && changes.length <= MOST_CHANGED_LINES)
        yield { commit, subject, folder, file: file.slice(folder.length), changes };
    }
  }

  /** The fixed file's text. */
  after({ commit, folder, file }: Fix): string {
    return this.read(`${commit}:${folder}`, [file])[file]!;
  }

  /** The file before the fix, the helpers that it names, and its zone if the change may concern that. */
  before({ commit, folder, file, changes }: Fix): Record<string, string> {
    const zone = file.split("/", file.startsWith("zones/") ? 2 : 1).join("/");
    const folders = REACHES_OTHERS.test(changes.join()) ? [zone] : [];
    const listed = this.git(
      "ls-tree",
      "-rz",
      "--name-only",
      `${commit}^:${folder}`,
      "--",
      file,
      ...HELPERS,
      ...folders,
    );
    const texts = this.read(
      `${commit}^:${folder}`,
      listed.split("\0").filter((path) => /\.(pl|lua|js|ts|yaml)$/.test(path)),
    );
    const isOptional = (path: string): boolean => /^(plugins|lua_modules)\//.test(path) && path !== file;
    const needed = new Set(
      Object.keys(texts).filter(
        (path) => !isOptional(path) && !(file.endsWith(".pl") && path.endsWith("script_init.lua")),
      ),
    );
    for (const user of needed) {
      const words = new Set(texts[user]!.match(/\w+/g));
      for (const path of Object.keys(texts).filter(
        (each) => isOptional(each) && posix.extname(each) === posix.extname(user),
      )) {
        const names = path.endsWith(".pl") ? texts[path]!.match(/(?<=\bsub\s+)\w+/g) : [posix.parse(path).name];
        if (names?.some((name) => words.has(name) && !name.startsWith("EVENT_"))) needed.add(path);
      }
    }
    return Object.fromEntries(Array.from(needed, (path) => [path, texts[path]!]));
  }

  private read(tree: string, paths: readonly string[]): Record<string, string> {
    const output = this.run(["cat-file", "--batch"], paths.map((path) => `${tree}${path}\n`).join(""));
    let at = 0;
    return Object.fromEntries(
      paths.map((path) => {
        const start = output.indexOf("\n", at) + 1;
        const end = start + Number(output.toString("latin1", at, start).split(" ")[2]);
        at = end + 1;
        return [path, decodeText(output.subarray(start, end))];
      }),
    );
  }

  private git(...args: string[]): string {
    return this.run(args).toString();
  }

  private run(args: readonly string[], input?: string): Buffer {
    return execFileSync("git", ["-C", this.repository, ...args], { input, maxBuffer: Infinity, stdio: "pipe" });
  }
}
