import * as check from "../shared/checks.ts";
import { copyPlain } from "../shared/plain.ts";
import { build, type Component, type ComponentType, stateOf, typeOf } from "./component.ts";
import { adopt, componentsOf, settle } from "./lifecycle.ts";
import { checkType, isAccepted } from "./members.ts";

export interface SavedComponent {
  /** The name of its class. */
  readonly type: string;
  readonly version: number;
  readonly data: unknown;
  readonly sources?: readonly unknown[];
}

/** Plain data, fit for `quest.keep`, or as JSON for `quest.set_data`. */
export interface SavedComponents {
  readonly format: number;
  readonly components: readonly SavedComponent[];
}

const FORMAT = 1;

function save(component: Component): SavedComponent {
  const { name, version = 1 } = typeOf(component);
  const { sources } = stateOf(component);
  const data = copyPlain(name, (component.serialize ? component.serialize() : { ...component }) ?? null);
  return {
    type: name,
    version,
    data,
    ...(sources.size > 0 && { sources: copyPlain(`${name}'s sources`, [...sources]) }),
  };
}

function checkTypes(caller: string, types: readonly ComponentType[]): void {
  check.listOf(check.anything)(`${caller}: "types"`, types);
  for (const type of types) checkType(caller, type);
}

/** An entity's components as plain data: all, or those of the given classes. */
export function save_components(entity: Entity, types?: readonly ComponentType[]): SavedComponents {
  check.checkPresent('save_components: "entity"', entity);
  if (types) checkTypes("save_components", types);
  const wanted = componentsOf(entity).filter((component) => types?.includes(typeOf(component)) ?? true);
  return { format: FORMAT, components: wanted.map(save) };
}

function classFor(saved: SavedComponent, types: readonly ComponentType[]): ComponentType {
  check.text("load_components: a saved component's type", saved?.type);
  check.number(`load_components: the version of ${saved.type}`, saved.version);
  if (saved.sources !== undefined)
    check.listOf(check.anything)(`load_components: the sources of ${saved.type}`, saved.sources);
  const type = types.find(({ name }) => name === saved.type);
  if (!type) throw new Error(`load_components: the data has a ${saved.type}, which is not among the classes given.`);
  const version = type.version ?? 1;
  if (saved.version <= version) return type;
  throw new Error(
    `load_components: ${saved.type} was saved as version ${saved.version}, and the class is only version ${version}.`,
  );
}

function restore(entity: Entity, type: ComponentType, saved: SavedComponent): Component {
  const component = build(type, entity, []);
  const data = copyPlain(saved.type, saved.data ?? null);
  if (component.deserialize) component.deserialize(data as never, saved.version);
  else Object.assign(component, data);
  for (const source of saved.sources ?? []) stateOf(component).sources.add(source);
  return component;
}

/** Adds saved components, each built without arguments. If any cannot be read, none is added. */
export function load_components(entity: Entity, saved: SavedComponents, types: readonly ComponentType[]): Component[] {
  check.checkPresent('load_components: "entity"', entity);
  checkTypes("load_components", types);
  if (saved?.format > FORMAT) throw new Error("load_components: the data was saved by a newer questhost.");
  if (saved?.format !== FORMAT || !Array.isArray(saved.components)) {
    check.refuse('load_components: "saved"', "what save_components returned", saved);
  }
  const restored = saved.components.flatMap((each): Component[] => {
    const type = classFor(each, types);
    return isAccepted(entity, type) ? [restore(entity, type, each)] : [];
  });
  return restored.flatMap((component): Component[] => {
    adopt(component, entity);
    const survivor = settle(component);
    return survivor ? [survivor] : [];
  });
}
