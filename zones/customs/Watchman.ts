// He walks his round, chases whoever has no business in the yard, and gives up on those who outrun him.

import { check_access } from "questhost/access";
import { type Controller, define_behavior, FINISH_PLANNING, start_ai } from "questhost/ai";
import { nearest_player, type Point } from "questhost/movement";
import { add_timer } from "questhost/timers";
import { add_trait, has_trait, remove_trait } from "questhost/traits";

interface Watch {
  post: number;
  suspect: Client | null;
}

const POSTS: readonly Point[] = [
  { x: 50, y: 10 },
  { x: 50, y: 30 },
  { x: 10, y: 30 },
  { x: 10, y: 10 },
];
const GATE: Point = { x: -5, y: 20 };
const SIGHT = 15;
const SECONDS_OUT_OF_BREATH = 10;

const patrol = define_behavior<Watch>({
  name: "patrol",
  allow_planning: true,
  target: ({ blackboard }) => POSTS[blackboard.post],
  perform({ blackboard }) {
    blackboard.post = (blackboard.post + 1) % POSTS.length;
    if (blackboard.post === 0) quest.say("All's well.");
    return "succeeded";
  },
});

const chase = define_behavior<Watch>({
  name: "chase",
  step: 1.5,
  distance: 2,
  target: ({ blackboard }) => blackboard.suspect,
  setup: ({ blackboard }) => quest.shout(`Halt, ${blackboard.suspect}!`),
  perform({ blackboard }) {
    quest.say("No seal, no entry. Out you go.");
    blackboard.suspect?.GMMove(GATE.x, GATE.y, 0);
    return "succeeded";
  },
  finish({ pawn, blackboard }, succeeded) {
    blackboard.suspect = null;
    if (!succeeded) quest.say("Bah. I am not paid to run.");
    add_trait(pawn, "winded", "chase");
    add_timer(() => remove_trait(pawn, "winded", "chase"), SECONDS_OUT_OF_BREATH, { override: true });
  },
});

function spotTrespassers(ai: Controller<Watch>): unknown {
  const seen = has_trait(ai.pawn, "winded") ? null : nearest_player(ai.pawn, SIGHT);
  if (!seen || seen.GetX() < 0 || check_access(seen, [["customs", "harbormaster"]])) return undefined;
  ai.blackboard.suspect = seen;
  ai.queue(chase);
  return FINISH_PLANNING;
}

function goOnDuty(npc: NPC): void {
  // A reload keeps traits, but cancels the timer that would have removed this one.
  remove_trait(npc, "winded");
  start_ai<Watch>(npc, {
    blackboard: { post: 0, suspect: null },
    subtrees: [spotTrespassers, (ai) => ai.queue(patrol)],
    max_target_distance: 30,
    wake_distance: 150,
  });
}

export function EVENT_SPAWN({ npc }: SpawnEvent): void {
  goOnDuty(npc);
}

export function EVENT_RELOAD({ self }: ReloadEvent): void {
  goOnDuty(self as NPC);
}

export function EVENT_SAY({ text }: SayEvent): void {
  if (/hail/i.test(text)) quest.say("The yard is for those who carry the customs seal.");
}
