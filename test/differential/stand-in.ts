import { API_CLASSES, type ApiClass } from "../../engine/api/index.ts";
import { ScriptObject } from "../../engine/core/runtime/script-object.ts";

const CLASSES = new Map(API_CLASSES.map((apiClass) => [apiClass.name, apiClass]));

/** An object with no state: the game makes up every answer about it. Two of the same name are the same one. */
export class StandIn extends ScriptObject {
  readonly zone: never = undefined as never;

  constructor(
    readonly className: string,
    readonly name: string,
  ) {
    super();
  }

  get apiClass(): ApiClass<never> {
    return CLASSES.get(this.className) as ApiClass<never>;
  }

  override get isLasting(): boolean {
    return true;
  }

  isA(className: string): boolean {
    const wanted = CLASSES.get(className);
    return wanted !== undefined && this.apiClass.isA(wanted);
  }

  /** As an interpreter gets it, and gives it back. */
  toJSON(): { $: string; name: string } {
    return { $: this.className, name: this.name };
  }
}

/** The stand-ins of one script, so that each keeps its identity. */
export class Cast {
  private readonly members: Map<string, StandIn> = new Map();

  get(className: string, name: string): StandIn {
    const member = this.members.get(`${className} ${name}`) ?? new StandIn(className, name);
    this.members.set(`${className} ${name}`, member);
    return member;
  }
}
