import { once } from "node:events";
import { onTestFinished } from "vitest";
import { WebSocket } from "ws";
import { diskWorld, eventually, jsonLines, parseJsonLines } from "../../support/cli.ts";
import { checkExchange } from "../../support/schemas.ts";

export const TOKEN = "open-sesame";

export const CLERK = `
  let visits = 0;
  export async function EVENT_SAY({ text, name }) {
    const [command, argument] = text.split(" ");
    if (command === "count") quest.say("visit " + ++visits);
    if (command === "store") quest.set_data("total", String(Number(quest.get_data("total")) + 1), argument ?? "");
    if (command === "store" || command === "read") quest.say("total " + quest.get_data("total"));
    if (command === "ring") quest.settimerMS("bell", Number(argument));
    if (command === "signal") quest.signalwith(1, 7, Number(argument));
    if (command === "date") quest.say(String(Date.now()));
    if (command === "roll") quest.say(String(Math.random()));
    if (command === "shout") quest.say("!".repeat(Number(argument)));
    if (command === "later") { await quest.wait(Number(argument)); quest.say("at last, " + name); }
    if (command === "veto") return 1;
  }
  export function EVENT_TIMER() { quest.stoptimer("bell"); quest.say("ding"); }
  export function EVENT_SIGNAL({ signal }) { quest.say("signal " + signal); }`;

export const CLERK_FILE = "zones/office/Clerk.js";
export const OPENING = [
  { event: "spawn", zone: "office", npc: "Clerk", npc_id: 1 },
  { event: "join", player: "Aria" },
];

export const office = (files = {}) => diskWorld({ [CLERK_FILE]: CLERK, ...files });
export const say = (text, more = {}) => ({ event: "say", player: "Aria", npc: "Clerk", text, ...more });
export const texts = (effects) => effects.filter(({ text }) => text !== undefined).map(({ text }) => text);

export const wholeLines = (text) => parseJsonLines(text.slice(0, text.lastIndexOf("\n") + 1));

let lastSeq = 0;

/** A client over `send` and `received`, the list of all that has come. */
function clientOf(transmit, received) {
  const sent = [];
  const send = (line) => {
    if (typeof line !== "string") sent.push(line);
    return transmit(line);
  };
  onTestFinished(() => checkExchange(sent, received()));
  let seen = 0;
  const until = (isLast) =>
    eventually(() => {
      const fresh = received().slice(seen);
      const end = fresh.findIndex(isLast) + 1;
      if (end === 0) throw new Error(`Still waiting, after ${JSON.stringify(fresh).slice(0, 2000)}`);
      seen += end;
      return fresh.slice(0, end);
    });
  /** Sends lines, and returns all that comes up to the last one's `done`. */
  const ask = (...lines) => {
    const numbered = lines.map((line) => ({ seq: `line ${++lastSeq}`, ...line }));
    for (const line of numbered) send(line);
    return until(({ effect, seq }) => effect === "done" && seq === numbered.at(-1).seq);
  };
  return { send, received, until, ask, hear: async (...lines) => texts(await ask(...lines)) };
}

export function overStdio(world, ...args) {
  const running = world.start(["serve", "--stdio", ...args]);
  const received = () => wholeLines(running.stdout);
  const stop = (signal) => running.child.kill(signal) && running.exited;
  return { running, stop, ...clientOf(running.send, received) };
}

/** What `serve --json` has told its operator under this name. */
export const announced = (running, name) =>
  eventually(() => parseJsonLines(running.stderr).find((message) => name in message)[name]);

export async function listening(world, args = [], env = { QUESTHOST_TOKEN: TOKEN }) {
  const running = world.start(["serve", "--json", "--listen", "0", ...args], { env });
  const url = await announced(running, "url");
  const get = (path) => fetch(new URL(path, url.replace("ws", "http")));
  async function call(path, init) {
    const response = await fetch(new URL(path, url.replace("ws", "http")), init);
    const { ok, status, headers } = response;
    const text = await response.text();
    if (ok) checkExchange(typeof init.body === "string" ? init.body : [], text);
    return { status, text, lines: ok ? parseJsonLines(text) : [], position: headers.get("questhost-position") };
  }
  const bearer = { authorization: `Bearer ${TOKEN}` };
  const post = (lines, query = "", headers = bearer, signal = undefined) =>
    call(`/lines${query}`, { method: "POST", headers, signal, body: Array.isArray(lines) ? jsonLines(lines) : lines });
  const poll = (query) => call(`/effects?${query}`, { headers: bearer });
  async function connect(query = "", headers = bearer) {
    const socket = new WebSocket(url + query, { headers });
    onTestFinished(() => socket.terminate());
    const messages = [];
    socket.on("message", (message) => messages.push(String(message)));
    await once(socket, "open");
    const send = (line) => socket.send(typeof line === "string" ? line : JSON.stringify(line));
    return { socket, messages, ...clientOf(send, () => messages.flatMap(parseJsonLines)) };
  }
  return {
    running,
    url,
    get,
    post,
    poll,
    connect,
    metric: async (name) => metricIn(await (await get("/metrics")).text(), name),
  };
}

export const metricIn = (text, name) => Number(new RegExp(`^questhost_${name} (.*)$`, "m").exec(text)[1]);
