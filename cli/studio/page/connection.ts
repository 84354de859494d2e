import { useSyncExternalStore } from "react";
import {
  type Entry,
  type Line,
  MOST_ENTRIES,
  type RequestName,
  type Requests,
  type Update,
  type View,
} from "../protocol.ts";

export interface Toast {
  readonly id: number;
  readonly kind: "good" | "bad";
  readonly text: string;
}

interface State extends View {
  readonly entries: readonly Entry[];
  readonly toast: Toast | null;
  /** Something that the author did is still being carried out. */
  readonly isBusy: boolean;
  readonly link: "opening" | "open" | "closed";
}

export type Reply<Name extends RequestName> = { readonly result?: Requests[Name][1]; readonly refusal?: string };

const STOPPED = "The studio has stopped.";
const query = `?token=${encodeURIComponent(new URLSearchParams(location.search).get("token") ?? "")}`;
const socket = new WebSocket(`ws://${location.host}/socket${query}`);
const listeners = new Set<() => void>();
const awaited = new Map<number, (reply: Reply<never>) => void>();
// Nothing reads the view before the first update has brought all of it.
let state = { entries: [], toast: null, link: "opening" } as unknown as State;
let lastId = 0;
let unfinished = 0;

function change(parts: Partial<State>): void {
  state = { ...state, ...parts };
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

socket.addEventListener("message", ({ data }: MessageEvent<string>): void => {
  const { view, entries: added, isWhole, reply }: Update = JSON.parse(data);
  const isSame = !isWhole && added.length === 0;
  const entries = isSame ? state.entries : [...(isWhole ? [] : state.entries), ...added].slice(-MOST_ENTRIES);
  const saved = state.link === "open" && view.lastSave;
  change({ ...view, entries, link: "open" });
  if (saved) showToast({ kind: saved.isTaken ? "good" : "bad", text: saved.text });
  if (!reply) return;
  awaited.get(reply.id)?.(reply as Reply<never>);
  awaited.delete(reply.id);
});

socket.addEventListener("close", (): void => {
  change({ link: "closed" });
  for (const settle of awaited.values()) settle({ refusal: STOPPED });
  awaited.clear();
});

/** A part of the state. `select` must return what is already there, or a primitive. */
export function useStudio<Part>(select: (state: State) => Part): Part {
  return useSyncExternalStore(subscribe, () => select(state));
}

export function useIsPast(): boolean {
  return useStudio(({ clock }) => clock.past !== null);
}

export function showToast(toast: Omit<Toast, "id"> | null): void {
  change({ toast: toast && { ...toast, id: ++lastId } });
}

export function ask<Name extends RequestName>(name: Name, fields: Requests[Name][0]): Promise<Reply<Name>> {
  if (socket.readyState !== WebSocket.OPEN) return Promise.resolve({ refusal: STOPPED });
  socket.send(JSON.stringify({ id: ++lastId, name, fields }));
  return new Promise((resolve) => awaited.set(lastId, resolve));
}

/** Asks, and shows the reason if that is refused. Returns whether it was done. */
export async function tell<Name extends RequestName>(name: Name, fields: Requests[Name][0]): Promise<boolean> {
  change({ isBusy: ++unfinished > 0 });
  const { refusal } = await ask(name, fields);
  change({ isBusy: --unfinished > 0 });
  if (refusal !== undefined) showToast({ kind: "bad", text: refusal });
  return refusal === undefined;
}

export function play(line: Line): Promise<boolean> {
  return tell("play", { line });
}

export function imageUrl(path: string): string {
  return `/${path.split("/").map(encodeURIComponent).join("/")}${query}`;
}
