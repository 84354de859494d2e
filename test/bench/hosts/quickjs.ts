// quickjs-emscripten as it comes: used with handles, and with no boundary at all.

import { getQuickJS, type QuickJSContext, type QuickJSHandle } from "quickjs-emscripten";
import { BareWorld, type EventName, type Mob } from "./bare-world.ts";
import type { Line, Workload } from "./workloads.ts";

const HANDLERS = {
  spawn: "EVENT_SPAWN",
  say: "EVENT_SAY",
  trade: "EVENT_ITEM",
  timer: "EVENT_TIMER",
  signal: "EVENT_SIGNAL",
};
const VARIABLES = { say: "text", timer: "timer", signal: "signal" };

/** An expression that gives a script's handlers by event. */
function handlersOf(source: string): string {
  const present = Object.entries(HANDLERS).filter(([, name]) => source.includes(name));
  return `(() => { "use strict"; ${source.replaceAll("export ", "")}; return { ${present.map((pair) => pair.join(":"))} }; })()`;
}

function apiOf(world: BareWorld) {
  return {
    say: (text) => world.speak("say", world.self, text),
    shout: (text) => world.speak("shout", world.self, text),
    emote: (text) => world.speak("emote", world.self, text),
    settimer: (name, seconds) => world.setTimer(name, seconds * 1000),
    settimerMS: (name, period) => world.setTimer(name, period),
    stoptimer: (name) => world.stopTimer(name),
    signalwith: (type, value, delay) => world.signal(type, value, delay),
    summonitem: (item) => world.move("give", world.other, item, 1),
    handin: (wanted) => world.handIn(wanted),
  };
}

function toHandle(vm: QuickJSContext, value: unknown): QuickJSHandle {
  if (typeof value === "string") return vm.newString(value);
  if (typeof value === "number") return vm.newNumber(value);
  return value === undefined ? vm.undefined : value ? vm.true : vm.false;
}

function objectOf(vm: QuickJSContext, methods: Record<string, (...args: unknown[]) => unknown>): QuickJSHandle {
  const object = vm.newObject();
  for (const [name, method] of Object.entries(methods)) {
    const fn = vm.newFunction(name, (...args) => toHandle(vm, method(...args.map((arg) => vm.dump(arg)))));
    fn.consume((handle) => vm.setProp(object, name, handle));
  }
  return object;
}

/** It is sent only the few variables that the workloads read. */
export async function handlesHost({ scripts }: Workload): Promise<BareWorld> {
  const world = new BareWorld();
  const vm = (await getQuickJS()).newContext();
  vm.setProp(vm.global, "quest", objectOf(vm, apiOf(world)));
  const handlers = {};
  for (const [name, { js }] of Object.entries(scripts)) {
    const all = vm.unwrapResult(vm.evalCode(handlersOf(js)));
    const present = Object.keys(HANDLERS).filter((event) => js.includes(HANDLERS[event]));
    handlers[name] = Object.fromEntries(present.map((event) => [event, vm.getProp(all, event)]));
  }
  const objects: QuickJSHandle[] = [];
  const standIn = (mob: Mob): QuickJSHandle => {
    objects[mob.id] ??= objectOf(vm, { GetLevel: () => mob.level, GetX: () => mob.x });
    return objects[mob.id];
  };
  world.fire = (event, self, other, value) => {
    const handler = handlers[self.name][event];
    if (!handler) return;
    const argument = vm.newObject();
    const set = (key: string, plain: unknown) =>
      toHandle(vm, plain).consume((handle) => vm.setProp(argument, key, handle));
    if (value !== undefined) set(VARIABLES[event], value);
    if (other) set("name", other.name);
    vm.setProp(argument, other ? "client" : "npc", standIn(other ?? self));
    vm.unwrapResult(vm.callFunction(handler, vm.undefined, argument)).dispose();
    argument.dispose();
  };
  return world;
}

/** The handler runs that some lines cause, and the results of their hand-ins. */
async function record(workload: Workload, lines: Line[]): Promise<{ runs: object[]; answers: boolean[] }> {
  const world = await handlesHost(workload);
  for (const line of workload.setUp) world.dispatch(line);
  const { fire, handIn } = world;
  const [runs, answers] = [[], []];
  world.fire = (event: EventName, self, other, value) => {
    const variables = { [VARIABLES[event]]: value, name: other?.name };
    runs.push({ script: self.name, event, variables, x: self.x, level: other?.level });
    fire(event, self, other, value);
  };
  world.handIn = (wanted) => answers[answers.push(handIn.call(world, wanted)) - 1];
  for (const line of lines) world.dispatch(line);
  return { runs, answers };
}

/** The same handler runs, looped inside QuickJS with their arguments ready and an API that does nothing. */
export async function floorOf(workload: Workload, lines: Line[]): Promise<{ events: number; run: () => void }> {
  const { runs, answers } = await record(workload, lines);
  const vm = (await getQuickJS()).newContext();
  const scripts = Object.entries(workload.scripts).map(([name, { js }]) => `${name}: ${handlersOf(js)}`);
  const loop = vm.unwrapResult(
    vm.evalCode(`
      let at = 0;
      const answers = ${JSON.stringify(answers)};
      const quest = { ${Object.keys(apiOf(new BareWorld())).map((name) => `${name}() {}`)}, handin: () => answers[at++] };
      const scripts = { ${scripts} };
      const runs = ${JSON.stringify(runs)}.map(({ script, event, variables, x, level }) => ({
        handler: scripts[script][event],
        argument: { ...variables, npc: { GetX: () => x }, client: { GetLevel: () => level } },
      }));
      () => { at = 0; for (let n = 0; n < runs.length; n++) runs[n].handler(runs[n].argument); }`),
  );
  return { events: runs.length, run: () => vm.unwrapResult(vm.callFunction(loop, vm.undefined)).dispose() };
}
