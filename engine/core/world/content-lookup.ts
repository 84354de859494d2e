import { InputError } from "../../base/input/errors.ts";
import { YamlFile } from "../../base/input/yaml.ts";
import { type ItemType, type NpcType, PLAIN_ITEM, PLAIN_NPC } from "../../protocol/config/catalogue.ts";
import type { GridConfig, ZoneConfig } from "../../protocol/config/zone-config.ts";
import type { ItemId } from "../../protocol/item-id.ts";
import { Zone as EQEMU_ZONES } from "../../protocol/zone-ids.ts";
import type { GameData } from "../../storage/game-data/index.ts";
import { describeChange } from "../config/game-data/changes.ts";
import { Content } from "../config/game-data/content.ts";
import { gameDataOf } from "../config/game-data/open.ts";
import { storedGrid, withZoneContents } from "../config/game-data/zones.ts";
import { readZoneConfig, zoneFileOf } from "../config/read-zone.ts";
import { readWorldConfig, type WorldConfig } from "../config/world-config.ts";
import { isCurrent } from "./content-filter.ts";
import { looseName } from "./entity-list.ts";
import { storedInstance } from "./instances/instances.ts";
import { Random } from "./random.ts";
import type { World } from "./world.ts";
import type { Zone } from "./zone.ts";

/** By custom, the NPC types of zone 54 are numbered from 54000. */
const TYPES_A_ZONE = 1000;
const MOST_NAMESAKES = 1000;
/** A row may have to come from the disk. One that is at hand costs the same, or a replay would differ. */
const READ_FUEL = 200;

// The table spells one name with a trailing "_", as Lua needs.
const EQEMU_IDS: ReadonlyMap<string, number> = new Map(
  Object.entries(EQEMU_ZONES.values).map(([name, id]) => [name.replace(/_$/, ""), Number(id)]),
);

/** `harbor` is a zone, and `harbor:7` its instance 7. */
export function zoneAddress(shortName: string, instanceId: number): string {
  return instanceId === 0 ? shortName : `${shortName}:${instanceId}`;
}

export function parseAddress(address: string): { shortName: string; instanceId: number } {
  const [shortName = "", instance = 0] = address.split(":");
  return { shortName, instanceId: Number(instance) };
}

/** What ids stand for: from the YAML, else from the game data, else from the log, else nothing but themselves. */
export class ContentLookup extends Content {
  /** By address: the versions of instances, and of zones that a log line has started. */
  readonly versions: Map<string, number> = new Map();
  /** The NPC types that `spawn` lines have described. */
  private readonly learnedTypes: Map<number, NpcType> = new Map();
  private readonly zoneConfigs: Map<string, ZoneConfig> = new Map();
  /** Of the game data that the world has run on so far. */
  dataFingerprint: string | undefined = undefined;
  private typesByName: Map<string, number> | undefined = undefined;
  private zonesById: Map<number, string> | undefined = undefined;

  constructor(private readonly world: World) {
    super();
  }

  get config(): WorldConfig {
    return this.world.config;
  }

  get data(): GameData | undefined {
    return gameDataOf(this.world.library.files);
  }

  override onRead(): void {
    this.world.runningIn?.runner.charge(READ_FUEL);
  }

  knownNpcType(id: number): NpcType | undefined {
    const described = this.npcTypes.get(id);
    return described ? { ...described, id } : this.learnedTypes.get(id);
  }

  /** A type that nothing has named goes by its id, which is also its script's name. */
  npcType(id: number): NpcType {
    return this.knownNpcType(id) ?? { ...PLAIN_NPC, id, name: String(id) };
  }

  /** The type that a log line or a spawn point means by a name, an id or both. Of namesakes, the zone's own. */
  resolveNpcType(name: string | undefined, id: number | undefined, zone?: Zone): NpcType {
    if (name === undefined) return this.npcType(id ?? 0);
    if (id !== undefined) return { ...(this.npcTypes.get(id) ?? PLAIN_NPC), id, name };
    this.typesByName ??= new Map([...this.world.config.npc_types].map(([key, type]) => [looseName(type.name), key]));
    const described = this.typesByName.get(looseName(name)) ?? this.storedTypeNamed(name, zone);
    return described === undefined ? { ...PLAIN_NPC, id: 0, name } : this.npcType(described);
  }

  /** Lets scripts spawn more of a type that only the log or a spawn point has described. */
  learn(type: NpcType): void {
    if (type.id !== 0 && !this.learnedTypes.has(type.id)) this.learnedTypes.set(type.id, type);
  }

  itemType(id: ItemId): ItemType {
    return this.items.get(id) ?? { ...PLAIN_ITEM, name: typeof id === "string" ? id : `item ${id}` };
  }

  /** What holds for all versions of a zone. A running one has more in its `config`. */
  zoneConfig(shortName: string): ZoneConfig {
    const { library, config } = this.world;
    const zoneConfig = this.zoneConfigs.get(shortName) ?? readZoneConfig(library.files, shortName, config);
    this.zoneConfigs.set(shortName, zoneConfig);
    return zoneConfig;
  }

  /** What a zone should hold now, by its files, its version and the content flags. */
  describe(zone: Zone): ZoneConfig {
    const { data, world } = this;
    const { shortName, zoneId, instanceId, version } = zone;
    const written = this.zoneConfig(shortName);
    if (!data) return written;
    // A stream apart, so that asking again gives the same answer and changes no script's numbers.
    const scatter = new Random(world.seed, `ground of ${zone.name}`);
    return withZoneContents(written, data, {
      ...{ shortName, zoneId, instanceId, version },
      isCurrent: (table, row) => isCurrent(world, table, row),
      random: () => scatter.next(),
    });
  }

  grid(zone: Zone, id: number): GridConfig | undefined {
    const written = zone.config.grids.get(id);
    const data = written || id === 0 ? undefined : this.data;
    return data ? storedGrid(data, zone.zoneId, id) : written;
  }

  versionOf(address: string): number {
    const { shortName, instanceId } = parseAddress(address);
    if (instanceId === 0) return this.versions.get(address) ?? this.zoneConfig(shortName).version;
    return this.versions.get(address) ?? storedInstance(this.world.store, instanceId)?.version ?? 0;
  }

  /** From zone.yaml or the game data, or else EQEmu's for that name; 0 if none has one. */
  zoneId(shortName: string): number {
    const id = this.zoneConfig(shortName).id ?? EQEMU_IDS.get(shortName.toLowerCase());
    return id ?? (/^\d+$/.test(shortName) ? Number(shortName) : 0);
  }

  /** A zone that nothing has named goes by its id. */
  zoneName(id: number): string {
    this.zonesById ??= this.indexZones();
    return this.zonesById.get(id) ?? String(id);
  }

  /** The name as its folder spells it. */
  spelling(shortName: string): string {
    const { files } = this.world.library;
    return files.find(files.layout.zoneFolder(shortName), [""])?.replace(/^zones\//i, "") ?? shortName;
  }

  /** After a YAML file has changed. Throws, having changed nothing, if one that is in use is now wrong. */
  reread(changedZone: string | undefined): void {
    const { library, config } = this.world;
    const names = changedZone === undefined ? [...this.zoneConfigs.keys()] : [changedZone];
    const fresh = names.map((name) => readZoneConfig(library.files, name, config));
    for (const [index, name] of names.entries()) this.zoneConfigs.set(name, fresh[index]!);
    this.typesByName = this.zonesById = undefined;
  }

  /** After a restore. If the game data is not what it was, says what that means. */
  followData(): string | undefined {
    const fingerprint = this.data?.fingerprint;
    const change = describeChange(this.dataFingerprint, fingerprint, "this world was saved");
    if (change === undefined) return undefined;
    this.dataFingerprint = fingerprint;
    this.zonesById = undefined;
    this.world.config = readWorldConfig(this.world.library.files);
    return `${change} Running zones keep their spawn points, doors and objects until the next reload of any file; all else follows the change now.`;
  }

  private storedTypeNamed(name: string, zone: Zone | undefined): number | undefined {
    const ids = this.data ? this.npcTypes.named(name, MOST_NAMESAKES) : [];
    return ids.find((id) => Math.floor(id / TYPES_A_ZONE) === zone?.zoneId) ?? ids[0];
  }

  private indexZones(): Map<number, string> {
    const { files } = this.world.library;
    const described = files.zoneNames().filter((name) => zoneFileOf(files, name));
    const owners = new Map<number, string>();
    for (const name of described) {
      const { id } = this.zoneConfig(name);
      if (id === undefined) continue;
      const file = zoneFileOf(files, name)!;
      if (owners.has(id)) {
        throw new InputError(
          `${owners.get(id)} has the id ${id} too. Change one.`,
          new YamlFile(files.read(file), file).locate(["id"]),
        );
      }
      owners.set(id, name);
    }
    const known = [...EQEMU_IDS].map(([name, id]): [number, string] => [id, this.spelling(name)]);
    const stored = (this.data?.all("zone") ?? []).map((row): [number, string] => [
      row.number("zoneidnumber") ?? 0,
      this.spelling(row.text("short_name") ?? ""),
    ]);
    return new Map([...known, ...stored.filter(([id, name]) => id > 0 && name !== ""), ...owners]);
  }
}
