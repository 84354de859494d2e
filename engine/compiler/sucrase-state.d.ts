declare module "sucrase/dist/parser/tokenizer/state.js" {
  class State {
    pos: number;
    restoreFromSnapshot(snapshot: { pos: number }): void;
  }
  const exported: typeof State | { default: typeof State };
  export default exported;
}

declare module "sucrase/dist/parser/traverser/base.js" {
  export const state: { start: number };
  const exported: { state: typeof state } | undefined;
  export default exported;
}
