import { InputError } from "../../base/input/index.ts";
import { type Character, readCharacter } from "../../core/world/players/character.ts";
import type { World } from "../../core/world/world.ts";
import { LocalRouter, type Mail, type ZoneRouter } from "../../core/world/zone-router.ts";
import { setSerial } from "../../storage/serials.ts";
import { LARGEST_MESSAGE } from "./broker.ts";
import { type Names, tokenOf, zoneOf } from "./names.ts";

/** Where characters wait between two logins, by lower-case name. */
const CHARACTERS = "host:characters";

/** A `mail` line for one zone, or with no token for all. */
export interface ZoneMessage {
  readonly token: string | undefined;
  readonly line: string;
}

/** The router of a world that has one zone, and whose others run elsewhere. */
export class ClusterRouter implements ZoneRouter {
  private outbox: ZoneMessage[] = [];
  private world!: World;

  constructor(
    private readonly token: string,
    private readonly names: Names,
  ) {}

  serve(world: World): void {
    this.world = world;
    world.router = this;
  }

  send(mail: Mail): void {
    const { world } = this;
    const token = mail.zone === undefined ? undefined : tokenOf(mail.zone);
    if (token === undefined || token === this.token) new LocalRouter(world).send(mail);
    if (token === this.token) return;
    if (mail.kind === "arrive") this.forget(readCharacter(mail.character));
    const line = JSON.stringify({ event: "mail", mail });
    if (Buffer.byteLength(line) <= LARGEST_MESSAGE) this.outbox.push({ token, line });
    else {
      const text = `A message to other zones (${mail.kind}) was dropped: it is too large for NATS.`;
      world.effects.push({ t: world.now, zone: zoneOf(this.token), effect: "notice", text, file: "" });
    }
  }

  checkZone(name: string): void {
    if (tokenOf(name) === this.token) return;
    throw new InputError(`The lines of ${name} go to the subject ${this.names.subject("events", tokenOf(name))}.`);
  }

  keep(character: Character): void {
    this.world.store.set(CHARACTERS, character.name.toLowerCase(), JSON.stringify(character));
    this.forget(character);
  }

  recall(name: string): Character | undefined {
    const kept = this.world.store.get(CHARACTERS, name.toLowerCase());
    return kept && readCharacter(JSON.parse(kept.value));
  }

  takeLetters(): ZoneMessage[] {
    return this.outbox.splice(0);
  }

  /** A copy that stayed here would go stale. Their id stays known, for the party that they leave behind. */
  private forget({ name, id }: Character): void {
    this.world.characters.delete(name.toLowerCase());
    setSerial(this.world.store, "character", name, id);
  }
}
