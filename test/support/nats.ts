import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const ANY_FREE_PORT = -1;

/** A nats-server of one's own, with JetStream, on a free loopback port. */
export async function startNats(program, ...args) {
  const store = mkdtempSync(join(tmpdir(), "questhost-nats-"));
  let child = undefined as ReturnType<typeof spawn> | undefined;
  const start = (port) =>
    new Promise((resolve, reject) => {
      child = spawn(program, ["-js", "-a", "127.0.0.1", "-p", String(port), "-sd", store, ...args]);
      let log = "";
      child.on("error", reject).on("exit", () => reject(new Error(`nats-server has ended:\n${log}`)));
      child.stderr.on("data", (text) => {
        log += text;
        if (log.includes("Server is ready")) resolve(/client connections on [\d.]+:(\d+)/.exec(log)[1]);
      });
    });
  const kill = () => child.kill("SIGKILL") && once(child, "exit");
  const port = await start(ANY_FREE_PORT);
  return {
    url: `nats://127.0.0.1:${port}`,
    async restart() {
      await kill();
      await start(port);
    },
    async stop() {
      await kill();
      rmSync(store, { recursive: true, force: true });
    },
  };
}
