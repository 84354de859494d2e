import { field } from "../../base/fields/index.ts";
import { eqemuEvent, MOBS, MOBS_AND_ZONE, PLAYER } from "./define.ts";

const { boolean, integer, text } = field;

const timer = text("The timer's name.");
const TIMED = { timer, duration: integer("Milliseconds until it fires.") };
const variableName = text("The variable's name.");
const VARIABLE = { variable_name: variableName, variable_value: text("Its value.") };

export const EVENT_PAYLOAD = eqemuEvent("EVENT_PAYLOAD", {
  doc: "Another script has sent it some text with `SendPayload`.",
  example: "if (payload_id === 1) quest.say(`The word is ${payload_value}.`);",
  receivers: MOBS_AND_ZONE,
  exports: { payload_id: integer("The sender's number for it."), payload_value: text("The text.") },
});

export const EVENT_TIMER_START = eqemuEvent("EVENT_TIMER_START", {
  doc: "One of its named timers was set.",
  example: "print(`${timer} fires in ${duration} ms.`);",
  receivers: [...MOBS_AND_ZONE, "item"],
  exports: TIMED,
});

export const EVENT_TIMER_STOP = eqemuEvent("EVENT_TIMER_STOP", {
  doc: "One of its named timers was stopped.",
  example: 'if (timer === "fuse") quest.emote("stops fizzing.");',
  receivers: [...MOBS_AND_ZONE, "item"],
  exports: { timer },
});

export const EVENT_TIMER_PAUSE = eqemuEvent("EVENT_TIMER_PAUSE", {
  doc: "One of its named timers was paused.",
  example: "print(`${timer} is paused with ${duration} ms left.`);",
  receivers: MOBS_AND_ZONE,
  exports: TIMED,
});

export const EVENT_TIMER_RESUME = eqemuEvent("EVENT_TIMER_RESUME", {
  doc: "One of its named timers was resumed.",
  example: "print(`${timer} goes on, and fires in ${duration} ms.`);",
  receivers: MOBS_AND_ZONE,
  exports: TIMED,
});

export const EVENT_ENTITY_VARIABLE_SET = eqemuEvent("EVENT_ENTITY_VARIABLE_SET", {
  doc: "It was given a new entity variable.",
  example: 'if (variable_name === "enraged") quest.emote("roars.");',
  receivers: MOBS,
  exports: VARIABLE,
});

export const EVENT_ENTITY_VARIABLE_UPDATE = eqemuEvent("EVENT_ENTITY_VARIABLE_UPDATE", {
  doc: "One of its entity variables was set again.",
  example: "print(`${variable_name} went from ${old_value} to ${new_value}.`);",
  receivers: MOBS,
  exports: { variable_name: variableName, old_value: text("Its value before."), new_value: text("Its value now.") },
});

export const EVENT_ENTITY_VARIABLE_DELETE = eqemuEvent("EVENT_ENTITY_VARIABLE_DELETE", {
  doc: "One of its entity variables was deleted.",
  example: 'if (variable_name === "enraged") quest.emote("calms down.");',
  receivers: MOBS,
  exports: VARIABLE,
});

export const EVENT_UNHANDLED_OPCODE = eqemuEvent("EVENT_UNHANDLED_OPCODE", {
  doc: "The player's client sent a packet that the game does not know.",
  example: 'print("Unknown packet:", packet);',
  receivers: PLAYER,
  exports: {
    packet: field.data("The packet, as the game describes it."),
    connecting: boolean("Whether the player is still connecting."),
  },
});
