import { InputError, messageOf } from "../../base/input/errors.ts";
import { INTRINSICS } from "../../guest/prelude/manifest.ts";
import { formatSize } from "../../protocol/config/limits.ts";
import { LimitError } from "../../protocol/limit-error.ts";
import {
  type Answer,
  type GuestRef,
  type GuestValue,
  type Host,
  Refusal,
  ScriptError,
  STOP,
} from "../../sandbox/index.ts";
import { quest } from "../definitions/classes.ts";
import type { ApiFunction, Subject } from "../definitions/function.ts";
import { variablesOf } from "../events/variables.ts";
import type { Zone } from "../world/zone.ts";
import { type Callable, readCall } from "./arguments.ts";
import { callablesOf } from "./callables.ts";
import type { Frame } from "./frame.ts";
import type { Guest } from "./guest.ts";
import type { Runner } from "./runner.ts";

/** Marks an error that is the host's own fault. It still ends only the handler. */
export const HOST_FAULT = "questhost itself failed";
/** Making an error costs the host far more than a call does, and a script can catch it and go on. */
const REFUSAL_FUEL = 1000;
/** Room for the other arguments beside a value of the largest size. */
const ARGUMENT_ALLOWANCE = 4096;
const FIND = INTRINSICS.indexOf("find") + 1;
const INVOKE = INTRINSICS.indexOf("invoke") + 1;

/** Serves the guest's one way out: the API, the `$variables` and a few intrinsics. */
export class HostCalls implements Host {
  constructor(
    private readonly zone: Zone,
    private readonly runner: Runner,
  ) {}

  get longestText(): number {
    return this.zone.world.config.limits.value_size + ARGUMENT_ALLOWANCE;
  }

  now(): number {
    return this.zone.world.epoch + this.zone.world.now;
  }

  call(id: number, self: number, args: GuestValue[], letters: number): Answer {
    const { runner } = this;
    const { guest, frame } = runner;
    const { firstVariable, firstFunction, variables } = guest.image.numbering;
    const callables = callablesOf(this.zone.world.api);
    let called: Callable | undefined;
    try {
      if (id === FIND) return callables.find(String(args[0]))?.packing;
      if (id >= firstFunction) called = callables.at(id - firstFunction);
      else if (id === INVOKE) {
        const key = String(args.shift());
        called = callables.find(key);
        if (!called) throw new ScriptError(`${key} is no longer declared in world.yaml.`);
      }
      if (!frame) throw new ScriptError("The API cannot be used while an error is being described.");
      runner.countText(letters);
      let result: unknown;
      if (called) result = this.callApi(guest, frame, called, self, args);
      else if (id >= firstVariable)
        result = variablesOf(frame.event)
          .get(variables[id - firstVariable]!)
          ?.read(frame);
      else result = this.callIntrinsic(guest, frame, id, self, args);
      return runner.mustStop ? STOP : guest.encode(result);
    } catch (error) {
      return this.refuse(error, called?.forms[0]?.definition);
    }
  }

  tooLong(): Answer {
    const limit = formatSize(this.zone.world.config.limits.value_size);
    return this.refuse(new LimitError("value_size", `An API call was given more than ${limit} of text`), undefined);
  }

  rejected(promise: GuestRef, reason: GuestRef, isHandled: boolean): void {
    this.runner.failures.trackRejection(promise, reason, isHandled);
  }

  covered(probe: number): void {
    this.zone.world.instruments.coverage?.hit(probe);
  }

  private callApi(guest: Guest, frame: Frame, called: Callable, self: number, given: GuestValue[]): unknown {
    const first = called.forms[0]!.definition;
    const on = first.owner === quest ? frame : this.objectFor(guest, first, self);
    const { definition, args } = readCall(guest, called, given);
    const run = definition.run as (self: unknown, ...args: unknown[]) => unknown;
    const onReturn = this.zone.world.instruments.onCall?.(frame);
    const { resumption } = this.runner;
    const result = resumption?.covers(frame) ? resumption.call(definition, on, args) : run(on, ...args);
    onReturn?.({ definition, frame, on, args, result });
    return result;
  }

  private objectFor(guest: Guest, definition: ApiFunction, self: number): Subject {
    const object = guest.objectAt(self);
    if (!object?.apiClass.isA(definition.owner)) {
      throw new ScriptError(`call it on its ${definition.owner.name}, as in \`object.${definition.name}()\`.`);
    }
    if (object.isRetired) throw new ScriptError(object.absence);
    return object;
  }

  private callIntrinsic(guest: Guest, frame: Frame, id: number, self: number, [first, second]: GuestValue[]): unknown {
    switch (INTRINSICS[id - 1]) {
      case "random":
        return this.zone.random.next();
      case "suspend":
        return this.runner.suspend(frame);
      case "resume":
        return this.runner.resume(Number(first));
      case "require":
        return this.zone.loaded.require(String(first), String(second));
      case "constants":
        return this.zone.world.api.constants[String(first)]?.values;
      case "valid":
        return guest.objectAt(self) !== undefined && guest.objectAt(self)?.absence === undefined;
      default:
        return guest.objectAt(self)?.name;
    }
  }

  private refuse(error: unknown, definition: ApiFunction | undefined): Answer {
    const name = definition?.isInternal
      ? ""
      : definition && `${definition.owner === quest ? "quest." : ""}${definition.name}: `;
    if (error instanceof LimitError) this.runner.breach(error);
    else if (error instanceof InputError) this.runner.abort(error);
    if (this.runner.mustStop) return STOP;
    this.runner.charge(REFUSAL_FUEL);
    return new Refusal(
      `${name ?? ""}${error instanceof ScriptError ? error.message : `${HOST_FAULT}: ${messageOf(error)}`}`,
    );
  }
}
