// `questhost/components`: behaviour that is added to entities, and what goes with it.

export { DELETING } from "../shared/protocol.ts";
export { Component, type ComponentType, type DupeMode } from "./component.ts";
export { delete_entity, is_deleted, PRE_DELETE, type WeakReference, weak_ref } from "./deletion.ts";
export { add_element, Element, type ElementType, has_element, remove_element } from "./elements.ts";
export * from "./filters.ts";
export { COMPONENT_ADDED, COMPONENT_REMOVING } from "./lifecycle.ts";
export {
  add_component,
  add_component_from,
  ensure_component,
  get_component,
  get_components,
  get_exact_component,
  remove_component,
  remove_component_source,
  transfer_component,
  transfer_components,
} from "./members.ts";
export * from "./processing.ts";
export * from "./saving.ts";
