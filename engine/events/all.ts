export * from "./host.ts";
export * from "./lifecycle.ts";
export * from "./speech.ts";
