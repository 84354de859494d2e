declare module "sucrase/dist/parser/tokenizer/state.js" {
  class State {
    pos: number;
    restoreFromSnapshot(snapshot: { pos: number }): void;
  }
  const exported: typeof State | { default: typeof State };
  export default exported;
}
