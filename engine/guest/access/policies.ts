import * as check from "../shared/checks.ts";
import { Job, toPeriod } from "../shared/job.ts";

export interface AccessRequest {
  /** The player who asks. */
  readonly sender: Client;
  /** Who would act: the sender, unless it is another mob of theirs. */
  readonly actor: Mob;
  readonly object: Entity;
}

export type Ruling = boolean | Promise<boolean>;

/** Only `true` allows, and a rule that is left out denies. */
export interface PolicyRules {
  open?(request: AccessRequest): Ruling;
  close?(request: AccessRequest): Ruling;
  /** Whether the sender may act through the actor. Unless set: themselves and their pet. */
  owns?(sender: Client, actor: Mob): boolean;
}

export interface Asking {
  readonly sender: Client | null | undefined;
  readonly actor?: Mob | null;
  readonly object: Entity | null | undefined;
}

export interface Policy {
  open(request: Asking): Promise<boolean>;
  close(request: Asking): Promise<boolean>;
}

const RULES: Record<keyof PolicyRules, check.Check> = { open: check.func, close: check.func, owns: check.func };
const ASKING: Record<keyof Asking, check.Check> = {
  sender: check.anything,
  actor: check.anything,
  object: check.anything,
};
const YELLOW = 15;
const SECONDS_TO_ANSWER = 30;

function isPresent(value: unknown): value is Entity {
  return check.isEntity(value) && value.valid;
}

function isOwn(sender: Client, actor: Mob): boolean {
  return actor === sender || actor.GetOwner() === sender;
}

/** Everyone must be there and the sender must own the actor, both before the rule is asked and after it has answered. */
export function define_policy(rules: PolicyRules = {}): Policy {
  check.checkOptions("define_policy", rules, RULES);
  const { owns = isOwn } = rules;
  const isSound = ({ sender, actor, object }: AccessRequest): boolean =>
    [sender, actor, object].every(isPresent) &&
    check.isMob(sender) &&
    sender.IsClient() &&
    check.isMob(actor) &&
    owns(sender, actor) === true;
  const decide = async (action: "open" | "close", asking: Asking): Promise<boolean> => {
    check.checkOptions(`A policy's ${action}`, asking, ASKING);
    const { sender, actor = sender, object } = asking;
    const request = Object.freeze({ sender, actor, object }) as AccessRequest;
    return isSound(request) && (await rules[action]?.(request)) === true && isSound(request);
  };
  return Object.freeze({
    open: (asking: Asking) => decide("open", asking),
    close: (asking: Asking) => decide("close", asking),
  });
}

/** Lets a policy decide every click on a door, in place of its key and its access. */
export function protect_door(door: Door, policy: Policy): void {
  if (!check.isEntity(door) || !("GetDoorID" in door)) check.refuse('protect_door: "door"', "a door", door);
  if (typeof policy?.open !== "function") check.refuse('protect_door: "policy"', "what define_policy returned", policy);
  const consider = async (sender: Client): Promise<void> => {
    const request = { sender, object: door };
    if (door.IsDoorOpen()) {
      if (await policy.close(request)) door.ForceClose(sender);
    } else if (await policy.open(request)) door.ForceOpen(sender);
  };
  quest.register_signal(door, "EVENT_CLICKDOOR", (_door: Door, { player }: { player: Client }): number => {
    consider(player);
    return 1;
  });
}

const questions = new WeakMap<Client, Job>();

/** Sends a player a message, and gives the next thing that they say. Null if time runs out, they leave, or they are asked again. */
export function ask(player: Client, question: string, seconds: number = SECONDS_TO_ANSWER): Promise<string | null> {
  if (!check.isMob(player) || !player.IsClient()) check.refuse('ask: "player"', "a player", player);
  check.checkPresent('ask: "player"', player);
  check.text('ask: "question"', question);
  check.amount('ask: "seconds"', seconds);
  questions.get(player)?.end();
  player.Message(YELLOW, question);
  return new Promise((resolve) => {
    const job: Job = new Job(
      "question",
      { due: () => job.end(), ended: () => resolve(null) },
      { owner: quest._owner() },
    );
    const hear = (_player: Client, { text }: { text: string }): void => {
      resolve(text.trim());
      job.end();
    };
    questions.set(player, job);
    job.watch(player);
    job.schedule(toPeriod(seconds));
    job.run(() => quest.register_signal(player, "EVENT_SAY", hear));
  });
}
