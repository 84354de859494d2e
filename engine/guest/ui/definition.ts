import * as check from "../shared/checks.ts";
import { SECOND, TICK } from "../shared/job.ts";
import { copyPlain } from "../shared/plain.ts";
import { checkClient, following } from "./checks.ts";
import { checkedValues, Handle, insideOf, type Memory, type Outfit } from "./handle.ts";
import { act, edit, judge, MAIN_PAGE, render, type Spec } from "./hooks.ts";
import { ACT, CLOSED, JUDGE, REFRESH_MS, RENDER, STATES } from "./protocol.ts";
import * as rules from "./rules.ts";
import type { CloseReason, OpenOptions, Params, WindowSpec, WindowType } from "./types.ts";

const DEFAULT_REACH = 15;
const DONE = 1;
/** In a stack: a line of a script's, between where it was thrown and this file. */
const SCRIPT_LINE = /^ *at (?!.*questhost\/).*\b(zones|scripts|global)\//m;
const THIS_FILE = "questhost/ui/definition.ts";

const SPEC: Record<keyof Spec, check.Check> = {
  ui_data: check.func,
  ui_static_data: check.func,
  ui_act: check.func,
  ui_state: check.orType("function", check.oneOf(STATES)),
  ui_change: check.func,
  ui_close: check.func,
  view: check.func,
  pages(what: string, pages: unknown): void {
    check.record(what, pages);
    for (const [name, view] of Object.entries(pages as object)) check.func(`${what}: "${name}"`, view);
  },
  values: check.record,
  autoupdate: check.orType("boolean", check.positive),
  reach: check.positive,
  item: check.orType("string", check.positive),
};

const ADDRESS: Record<string, check.Check> = {
  source: check.checkEntity,
  key: (what, key) => following(rules.name)(what, typeof key === "number" ? String(key) : key),
};

const OPENING: Record<string, check.Check> = {
  ...ADDRESS,
  parent: (what, parent) => insideOf(parent) ?? check.refuse(what, "an open window", parent),
  page: check.text,
  values: check.record,
};

class Definition implements WindowType {
  readonly #id: number;
  readonly #spec: Spec;
  readonly #outfit: Outfit;
  readonly #handles: Map<number, Handle> = new Map();
  readonly #stack: string | undefined = new Error().stack;

  constructor(name: string, spec: Spec) {
    const { ui_state = "default", autoupdate = true, reach = DEFAULT_REACH, item, pages, values = {} } = spec;
    const period = autoupdate === true ? REFRESH_MS : autoupdate && Math.max(TICK, Math.round(autoupdate * SECOND));
    const state = typeof ui_state === "string" ? ui_state : undefined;
    this.#spec = spec;
    this.#outfit = { pages: pages ? Object.keys(pages) : [MAIN_PAGE], values: copyPlain('"values"', values) };
    this.#id = quest._window_define({ name, state, reach, item, period: period || 0 }, (message, id, payload) => {
      try {
        return this.#hear(message, id, payload);
      } catch (error) {
        // A mistake in what a hook returned has no line of its own, so it is shown at the definition.
        if (error instanceof Error && !SCRIPT_LINE.test(error.stack?.split(THIS_FILE).at(0) ?? ""))
          error.stack = this.#stack;
        throw error;
      }
    });
    Object.freeze(this);
  }

  open(user: Client, options: OpenOptions<Params> = {}): Handle | null {
    checkClient('open: "user"', user);
    check.checkOptions("open", options, OPENING);
    const { parent, source = parent?.source ?? quest._owner(), key, page } = options;
    if (page !== undefined) check.oneOf(this.#outfit.pages)('open: "page"', page);
    const memory: Memory = { page, values: checkedValues('open: "values"', options.values ?? {}, this.#outfit) };
    if (parent && !parent.is_open) return null;
    const known = this.find(user, { source, key });
    if (!known) {
      const name = key === undefined ? undefined : String(key);
      return this.#handle(
        quest._window_open(this.#id, user, source, JSON.stringify(memory), name, insideOf(parent)?.id),
      );
    }
    if (page !== undefined) known.set_page(page);
    known.set_values(memory.values!);
    known.focus();
    return known;
  }

  find(user: Client, options: Pick<OpenOptions<Params>, "source" | "key"> = {}): Handle | null {
    checkClient('find: "user"', user);
    check.checkOptions("find", options, ADDRESS);
    const key = options.key === undefined ? undefined : String(options.key);
    return this.#list(options.source, user).findLast((window) => window.key === key) ?? null;
  }

  all(source?: Entity): Handle[] {
    if (source !== undefined) check.checkEntity('"source"', source);
    return source?.valid === false ? [] : this.#list(source, undefined);
  }

  update_all(source?: Entity): void {
    for (const window of this.all(source)) window.update();
  }

  update_static_data(source?: Entity): void {
    for (const window of this.all(source)) window.update_static_data();
  }

  set_page(page: string, source?: Entity): void {
    check.oneOf(this.#outfit.pages)("set_page: the page", page);
    for (const window of this.all(source)) window.set_page(page);
  }

  close_all(source?: Entity): void {
    for (const window of this.all(source)) window.close();
  }

  #list(source: Entity | undefined, user: Client | undefined): Handle[] {
    return quest._window_list(this.#id, source, user).map((id) => this.#handle(id)!);
  }

  /** The host knows the windows, so a new version of the script picks them up where the old one left off. */
  #handle(id: number): Handle | null {
    const known = this.#handles.get(id);
    if (known) return known;
    const facts = quest._window_facts(id) as ConstructorParameters<typeof Handle>[1] | null;
    if (!facts) return null;
    const handle = new Handle(id, facts, this.#outfit);
    this.#handles.set(id, handle);
    return handle;
  }

  #hear(message: number, id: number, payload: unknown): number {
    const spec = this.#spec;
    const ui = this.#handle(id);
    if (!ui) return 0;
    if (message === JUDGE) return judge(spec, ui);
    if (message === RENDER) render(spec, ui, payload === true);
    else if (message === CLOSED) {
      this.#handles.delete(id);
      // A window that never opened has no reason to close.
      if (payload) spec.ui_close?.(ui.user, ui, payload as CloseReason);
    } else if (message === ACT) act(spec, ui, JSON.parse(payload as string), () => this.update_all(ui.source));
    else edit(spec, ui, JSON.parse(payload as string));
    return DONE;
  }
}
Object.freeze(Definition.prototype);
Object.freeze(Definition);

/** Defines a kind of window. Call it at a script's top level. Log lines and effects know it by `name`. */
export function define_window<
  Data extends object = object,
  Static extends object = object,
  Values extends object = Params,
>(name: string, spec: WindowSpec<Data, Static, Values>): WindowType<Values> {
  following(rules.name)('define_window: "name"', name);
  check.checkOptions("define_window", spec, SPEC);
  if ((spec.view === undefined) === (Object.keys(spec.pages ?? {}).length === 0))
    throw new Error('define_window needs either a "view" or "pages".');
  return new Definition(name, { ...spec } as unknown as Spec) as WindowType as WindowType<Values>;
}
