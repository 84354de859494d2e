import type { ItemId } from "../../engine/host/index.ts";
import { type Engine, type IdKind, idKindOf } from "../../engine/host/index.ts";

/** Gives an item's name. In a world with game data it has more: without, a transcript stays as saved ones have it. */
export interface ItemNames {
  (id: ItemId): string | undefined;
  of?(kind: IdKind, id: unknown): string | undefined;
  /** What each argument of an API function is the id of. */
  kindsIn?(name: string, count: number): readonly (IdKind | undefined)[];
}

export const NO_NAMES: ItemNames = (): undefined => undefined;

/** The world's names, as they are at the time of asking. */
export function itemNamesOf(holder: { readonly engine: Engine }): ItemNames {
  const names: ItemNames = (id: ItemId): string | undefined => holder.engine.world.lookup.items.get(id)?.name;
  names.of = (kind, id): string | undefined => {
    const { lookup } = holder.engine.world;
    return lookup.data && typeof id === "number" ? lookup[kind].get(id)?.name : undefined;
  };
  names.kindsIn = (name, count): readonly (IdKind | undefined)[] => {
    const { lookup, api } = holder.engine.world;
    const fitting = (): (IdKind | undefined)[] =>
      api.functions
        .find((each) => each.name === name && each.params.length >= count)
        ?.params.map(({ label }) => idKindOf(label)) ?? [];
    return lookup.data?.remember(`ids in ${name} ${count}`, fitting) ?? [];
  };
  return names;
}

/** "Harbor Watch (200)", or "faction 200". */
export function named(names: ItemNames, kind: IdKind, id: unknown, noun: string): string {
  const name = names.of?.(kind, id);
  return name ? `${name} (${id})` : `${noun} ${id}`;
}

/** "  278 is Spirit of Wolf", to follow a call; or nothing. */
export function namesInCall(names: ItemNames, name: string, args: readonly unknown[]): string {
  const glosses = (names.kindsIn?.(name, args.length) ?? []).flatMap((kind, index) => {
    const title = kind && names.of?.(kind, args[index]);
    return title ? `${args[index]} is ${title}` : [];
  });
  return glosses.length === 0 ? "" : `  ${glosses.join(", ")}`;
}
