import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir, userInfo } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await promisify(server.close.bind(server))();
  return port;
}

/** A MariaDB of one's own, on a free loopback port. Its root has no password. */
export async function startMariaDb(program) {
  const folder = mkdtempSync(join(tmpdir(), "questhost-mariadb-"));
  const socket = join(folder, "socket");
  const exports = join(folder, "exports");
  mkdirSync(exports);
  const common = ["--no-defaults", `--datadir=${join(folder, "data")}`, `--user=${userInfo().username}`];
  await promisify(execFile)("mariadb-install-db", [
    ...common,
    "--auth-root-authentication-method=normal",
    "--skip-test-db",
  ]);
  const port = await freePort();
  const server = spawn(program, [...common, "--bind-address=127.0.0.1", `--port=${port}`, `--socket=${socket}`]);
  await new Promise((resolve, reject) => {
    let log = "";
    server.on("error", reject).on("exit", () => reject(new Error(`MariaDB has ended:\n${log}`)));
    server.stderr.on("data", (text) => {
      log += text;
      if (log.includes("ready for connections")) resolve(undefined);
    });
  });
  const login = ["--no-defaults", "--user=root", `--socket=${socket}`];
  const client = (name, args, input = "") => {
    const running = promisify(execFile)(name, [...login, ...args], { encoding: "buffer" });
    running.child.stdin.end(input);
    return running.then(({ stdout }) => stdout);
  };
  return {
    port,
    pid: server.pid,
    login,
    /** A folder that goes with the server. */
    scratch: folder,
    /** A folder that the server may write to, for `--tab`. */
    exports,
    sql: async (text) => String(await client("mariadb", ["--default-character-set=utf8mb4", "--batch"], text)),
    dump: (...args) => client("mariadb-dump", args),
    async stop() {
      if (server.kill("SIGKILL")) await once(server, "exit");
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
