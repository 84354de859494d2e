// What the steps of a search show of a quest: what leads to what.

import type { Content } from "../../core/config/game-data/content.ts";
import type { Frame } from "../../core/runtime/frame.ts";
import type { Effect } from "../../host/index.ts";
import { COPPER, describeHoldings, gainFrom, itemName, sum } from "./detectors/holdings.ts";
import { actOf } from "./play/history.ts";
import type { Call, Step } from "./play/simulator.ts";
import { linksOf } from "./search/links.ts";
import { UNMATCHED_PHRASE } from "./search/moves.ts";
import type { Participants } from "./search/participants.ts";
import type { GraphEdge, GraphNode } from "./types.ts";

/** Plain data, to be joined with the fragments of other scripts. An edge may end in an alias. */
export interface Fragment {
  readonly nodes: Map<string, GraphNode>;
  readonly edges: Map<string, GraphEdge>;
  /** What a link, a timer, a signal or an NPC type turned out to lead to. */
  readonly aliases: Map<string, string>;
  /** The NPC of each phrase, hand-in and event. */
  readonly owners: Map<string, string>;
}

export function emptyFragment(): Fragment {
  return { nodes: new Map(), edges: new Map(), aliases: new Map(), owners: new Map() };
}

const READS_A_KEY = /^(GetGlobal|get_data|GetBucket)$/;
const WRITES_A_KEY = /^(setglobal|targlobal|SetGlobal|set_data|SetBucket)$/;

export class FragmentBuilder {
  /** By the line of its first reply, so that two ways to say one thing are one node. */
  private readonly phrases: Map<string, string> = new Map();
  private readonly flagged: { outcome: string; action: string; flags: unknown[] }[] = [];
  private readonly unflagged: Set<string> = new Set();

  constructor(
    private readonly fragment: Fragment,
    private readonly participants: Participants,
    private readonly content: Content,
  ) {}

  watch(step: Step, isNew: boolean): void {
    const byFrame = new Map<Frame, Call[]>();
    for (const call of step.calls) {
      if (this.participants.has(call.frame.script.file))
        byFrame.set(call.frame, (byFrame.get(call.frame) ?? []).concat(call));
    }
    for (const [frame, calls] of byFrame) {
      const effects = step.effects.filter((effect) => step.causes.get(effect)?.frame === frame);
      const [first] = effects;
      const reply = first && frame.event?.name === "EVENT_SAY" ? JSON.stringify(step.causes.get(first)!.site) : "";
      const flags = this.flagsBehind(step, calls);
      const outcome = JSON.stringify(effects.map((effect) => step.causes.get(effect)!.site));
      if (flags.length === 0) this.unflagged.add(outcome);
      const { event, action: pressed } = actOf(step.move);
      if (/^(window|modal)_/.test(event)) {
        if (isNew) this.addPress(String(pressed ?? "answer"), frame, calls, effects);
        continue;
      }
      const same = this.phrases.get(reply);
      if (same) this.fragment.aliases.set(`link ${frame.script.file} ${frame.values.text}`, same);
      const isUntyped =
        frame.npc?.typeId && !this.fragment.aliases.has(`signal ${frame.npc.typeId} ${frame.values.signal}`);
      const action =
        isNew || (frame.values.signal !== undefined && isUntyped)
          ? (same ?? this.addAction(frame, calls, effects))
          : undefined;
      if (action === undefined) continue;
      if (reply) this.phrases.set(reply, action);
      for (const effect of effects) this.addEffect(action, frame, effect);
      for (const call of calls) this.addCall(action, call);
      if (effects.length > 0) this.flagged.push({ outcome, action, flags });
    }
  }

  /** A flag leads only to what never happened without it, which is not known until the end. */
  finish(): void {
    for (const { outcome, action, flags } of this.flagged) {
      for (const key of this.unflagged.has(outcome) ? [] : flags) this.edge(this.flag(key), action);
    }
  }

  private flagsBehind({ move }: Step, calls: readonly Call[]): unknown[] {
    const read = calls.filter(
      ({ definition, result }) => READS_A_KEY.test(definition.name) && result && result !== "Undefined",
    );
    return [
      ...read.map(({ args }) => args[0]),
      ...move.setup.flatMap(({ event, key }) => (event === "stored" ? [key] : [])),
    ];
  }

  private node(node: GraphNode): string {
    if (!this.fragment.nodes.has(node.id)) this.fragment.nodes.set(node.id, node);
    return node.id;
  }

  private edge(from: string, to: string, label?: string): void {
    const key = `${from}\n${to}`;
    if (!this.fragment.edges.has(key)) this.fragment.edges.set(key, { from, to, ...(label && { label }) });
  }

  private flag(key: unknown): string {
    return this.node({ id: `flag ${key}`, kind: "flag", label: String(key) });
  }

  private describe({ event, values }: Frame, effects: readonly Effect[]): [GraphNode["kind"], string] | undefined {
    const name = event?.name.slice("EVENT_".length).toLowerCase().replaceAll("_", " ");
    if (name?.endsWith("say"))
      return values.text === UNMATCHED_PHRASE || effects.length === 0 ? undefined : ["phrase", String(values.text)];
    if (name === "item" || name === "trade") {
      const taken = sum(new Map(), gainFrom(effects.filter(({ effect }) => effect === "take")), -1);
      return taken.size > 0 ? ["hand-in", describeHoldings(taken, this.content)] : undefined;
    }
    const detail = values.timer ?? values.signal ?? values.hpevent ?? values.wp ?? "";
    return name === undefined ? undefined : ["event", `${name} ${detail}`.trim()];
  }

  private addAction(frame: Frame, calls: readonly Call[], effects: readonly Effect[]): string | undefined {
    const [kind, label] = this.describe(frame, effects) ?? [];
    if (!kind || label === undefined) return undefined;
    const { aliases, owners } = this.fragment;
    const { script, values, npc } = frame;
    const { file } = script;
    const name = npc?.name ?? file.replace(/^.*\/|\.\w+$/g, "");
    const owner = this.node({ id: `npc ${file} ${name}`, kind: "npc", label: name, file });
    const site = calls.find((call) => call.site.file === file)?.site;
    const id = this.node({ id: `${owner} ${kind} ${label.toLowerCase()}`, kind, label, file, ...site });
    owners.set(id, owner);
    if (npc?.typeId) aliases.set(`type ${npc.typeId}`, owner);
    if (kind === "phrase") aliases.set(`link ${file} ${label}`, id);
    if (values.timer !== undefined) aliases.set(`timer ${file} ${values.timer}`, id);
    if (values.signal !== undefined) aliases.set(`signal ${npc?.typeId} ${values.signal}`, id);
    return id;
  }

  /** A window's code runs in the frame of the event that opened it. */
  private addPress(label: string, frame: Frame, calls: readonly Call[], effects: readonly Effect[]): void {
    const { file } = frame.script;
    const opener = this.fragment.aliases.get(`link ${file} ${frame.values.text}`);
    if (opener === undefined) return;
    const action = this.node({ id: `${opener} window ${label}`, kind: "event", label: `window: ${label}`, file });
    this.edge(opener, action);
    for (const effect of effects) this.addEffect(action, frame, effect);
    for (const call of calls) this.addCall(action, call);
  }

  private addEffect(action: string, { script }: Frame, effect: Effect): void {
    const { content } = this;
    const leadsTo = (kind: GraphNode["kind"], id: string, label: string, note?: string): void =>
      this.edge(action, this.node({ id, kind, label }), note);
    for (const [, phrase] of linksOf(effect)) this.edge(action, `link ${script.file} ${phrase}`);
    if (effect.effect === "exp") leadsTo("exp", `${action} exp`, `${effect.amount} experience`);
    if (effect.effect === "task") leadsTo("task", `task ${effect.task}`, `task ${effect.task}`, effect.state);
    if (effect.effect === "faction") {
      const name = content.factions.get(effect.faction)?.name ?? `faction ${effect.faction}`;
      leadsTo(
        "faction",
        `${action} faction ${effect.faction}`,
        `${name} ${effect.amount > 0 ? "+" : ""}${effect.amount}`,
      );
    }
    if (effect.effect === "spawn") {
      this.node({ id: `type ${effect.npc_id}`, kind: "npc", label: effect.npc });
      this.edge(action, `type ${effect.npc_id}`, "spawns");
    }
    if (effect.effect !== "give" && effect.effect !== "take") return;
    if (effect.item !== undefined) {
      const item = this.node({ id: `item ${effect.item}`, kind: "item", label: itemName(content, effect.item) });
      if (effect.effect === "give") this.edge(action, item);
      else this.edge(item, action);
    } else if (effect.effect === "give")
      leadsTo("coins", `${action} ${COPPER}`, describeHoldings(gainFrom([effect]), content));
  }

  private addCall(action: string, { definition: { name }, args: [first, second], frame }: Call): void {
    if (WRITES_A_KEY.test(name)) this.edge(action, this.flag(first), `= ${second}`);
    if (/^settimer/i.test(name)) this.edge(action, `timer ${frame.script.file} ${first}`);
    if (/^signal(with)?$/.test(name)) this.edge(action, `signal ${first} ${name === "signal" ? 0 : second}`);
  }
}
