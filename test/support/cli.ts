import { spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished, vi } from "vitest";
import { PACKAGE_ROOT } from "../../engine/base/assets.ts";
import { checkExchange } from "./schemas.ts";

export const COMMAND = join(PACKAGE_ROOT, "dist", "questhost.js");
const PATIENCE = { timeout: 60_000, interval: 10 };

export const jsonLines = (objects) => objects.map((object) => `${JSON.stringify(object)}\n`).join("");
export const parseJsonLines = (text) =>
  text
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));

/** Waits until `check` stops throwing. */
export const eventually = (check) => vi.waitFor(check, PATIENCE);

/** Starts the built command. It is killed when the test ends. */
export function startCli(args, { cwd = PACKAGE_ROOT, env = {}, command = COMMAND } = {}) {
  const { FORCE_COLOR, NO_COLOR, ...inherited } = process.env;
  const child = spawn(process.execPath, [command, ...args], { cwd, env: { ...inherited, ...env } });
  onTestFinished(() => void child.kill("SIGKILL"));
  let seen = 0;
  const running = {
    child,
    stdout: "",
    stderr: "",
    exited: new Promise((resolve) => child.on("close", resolve)).then((status) => {
      const { stdout, stderr } = running;
      return { status, stdout, stderr, json: () => parseJsonLines(stdout) };
    }),
    send: (line) => child.stdin.write(`${typeof line === "string" ? line : JSON.stringify(line)}\n`),
    /** Waits for `text` on standard output, after what was last waited for, and returns all up to its end. */
    waitFor: (text) =>
      eventually(() => {
        const fresh = running.stdout.slice(seen);
        const at = fresh.indexOf(text);
        if (at < 0) throw new Error(`No ${JSON.stringify(text)} in:\n${fresh}\n${running.stderr}`);
        seen += at + text.length;
        return fresh.slice(0, at + text.length);
      }),
    /** Closes its input, and waits for it to exit. */
    finish(input) {
      child.stdin.end(input);
      return running.exited;
    },
  };
  if (args.includes("serve") && command === COMMAND) {
    const write = vi.spyOn(child.stdin, "write");
    const end = vi.spyOn(child.stdin, "end");
    const sent = () => [...write.mock.calls, ...end.mock.calls].map(([chunk = ""]) => chunk).join("");
    onTestFinished(() => checkExchange(sent(), running.stdout));
  }
  // A command may exit without reading its input.
  child.stdin.on("error", () => {});
  for (const name of ["stdout", "stderr"]) {
    child[name].setEncoding("utf8").on("data", (text) => {
      running[name] += text;
    });
  }
  return running;
}

/** Runs the built command to its end: `{ status, stdout, stderr, json() }`. */
export const runCli = (args, { input, ...options } = {}) => startCli(args, options).finish(input);

/** A temporary folder, removed when the test ends, in which commands run. A list is written as JSON Lines. */
export function diskWorld(files = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "questhost-")));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const world = {
    root,
    path: (file) => join(root, file),
    read: (file) => readFileSync(join(root, file), "utf8"),
    write(file, content) {
      mkdirSync(dirname(join(root, file)), { recursive: true });
      writeFileSync(join(root, file), Array.isArray(content) ? jsonLines(content) : content);
    },
    remove: (file) => rmSync(join(root, file), { recursive: true }),
    run: (args, options = {}) => runCli(args, { cwd: root, ...options }),
    start: (args, options = {}) => startCli(args, { cwd: root, ...options }),
  };
  for (const [file, content] of Object.entries(files)) world.write(file, content);
  return world;
}
