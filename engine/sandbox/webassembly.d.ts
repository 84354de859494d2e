// Node has WebAssembly, but TypeScript declares it only together with the DOM.
declare namespace WebAssembly {
  type ModuleImports = Record<string, unknown>;
  class Module {
    constructor(bytes: Uint8Array);
  }
  class Instance {
    constructor(module: Module, imports: Record<string, ModuleImports>);
    readonly exports: Record<string, unknown>;
  }
  class Memory {
    constructor(limits: { initial: number; maximum: number });
    readonly buffer: ArrayBuffer;
    grow(pages: number): number;
  }
  class Table {
    set(index: number, value: unknown): void;
    grow(count: number, value: unknown): number;
  }
  class RuntimeError extends Error {}
}
