// The window that is made from the zone's preferences.

import {
  act,
  Box,
  Button,
  Checkbox,
  ColorInput,
  Dropdown,
  define_window,
  type Element,
  Flex,
  Input,
  modal,
  NoticeBox,
  NumberInput,
  type OpenWindow,
  Section,
  Tabs,
  Window,
  type WindowType,
} from "../ui/index.ts";
import { allEntries, type Entry, findEntry } from "./entry.ts";
import type { Editor } from "./kinds.ts";
import type { Value } from "./types.ts";

interface Row {
  readonly key: string;
  readonly label: string;
  readonly note: string;
  readonly category: string;
  readonly editor: Editor;
  readonly value: Value;
}

type Ui = OpenWindow<{ problem: string }>;

const WIDTH = 440;
const FIELD_WIDTH = 12;

function accessibleTo(user: Client): Entry[] {
  return allEntries().filter((entry) => entry.isAccessible(user));
}

function rowOf(entry: Entry, user: Client): Row {
  const { description, scope, category = "General" } = entry.options;
  const note = [description, scope === "player" && "For all your characters."].filter(Boolean).join(" ");
  return { key: entry.key, label: entry.label, note, category, editor: entry.kind.editor, value: entry.get(user) };
}

function Field({ row: { key, label, editor, value } }: { readonly row: Row }): Element {
  const common = { label, onChange: act("set", { key }) };
  switch (editor.type) {
    case "toggle":
      return <Checkbox {...common} checked={value as boolean} content={value ? "On" : "Off"} />;
    case "color":
      return <ColorInput {...common} value={`#${value}`} />;
    case "text":
      return <Input {...common} value={value as string} maxLength={editor.maxLength} width={FIELD_WIDTH} />;
    case "number": {
      const { type: _type, ...range } = editor;
      return <NumberInput {...common} {...range} value={value as number} />;
    }
    case "choice": {
      const { choices } = editor;
      const picked = choices.find((choice) => choice.value === value);
      if (choices.some(({ icon, image }) => icon ?? image))
        return (
          <Button
            icon={picked?.icon}
            content={picked?.label}
            label={`${label}: ${picked?.label}`}
            onClick={act("pick", { key })}
          />
        );
      const options = choices.map((choice) => ({ value: choice.value, displayText: choice.label }));
      return <Dropdown {...common} options={options} value={value as string} width={FIELD_WIDTH} />;
    }
  }
}

function Rows({ rows }: { readonly rows: readonly Row[] }): Element {
  return (
    <Section>
      {rows.map((row) => (
        <Flex key={row.key} align="center" gap={2} px={0.5} py={0.6}>
          <Flex.Item grow={1}>
            {row.label}
            {row.note && <Box color="label" fontSize={0.92} content={row.note} />}
          </Flex.Item>
          <Flex.Item shrink={0}>
            <Field row={row} />
          </Flex.Item>
        </Flex>
      ))}
    </Section>
  );
}

function view({ rows }: { readonly rows: readonly Row[] }, ui: Ui): Element {
  const categories = [...new Set(rows.map(({ category }) => category))];
  const tabs = categories.map((category) => (
    <Tabs.Tab key={category} label={category}>
      <Rows rows={rows.filter((row) => row.category === category)} />
    </Tabs.Tab>
  ));
  return (
    <Window title="Preferences" width={WIDTH}>
      {rows.length === 0 && <NoticeBox info>There is nothing to set here.</NoticeBox>}
      {categories.length === 1 && <Rows rows={rows} />}
      {categories.length > 1 && <Tabs>{tabs}</Tabs>}
      {ui.values.problem && <NoticeBox danger>{ui.values.problem}</NoticeBox>}
      <Box textAlign="right">
        <Button color="transparent" icon="rotate-left" disabled={rows.length === 0} onClick={act("reset")}>
          Reset all
        </Button>
      </Box>
    </Window>
  );
}

function set(entry: Entry, value: unknown, ui: Ui): void {
  if (entry.set(ui.user, value)) return;
  const isOfItsKind = entry.kind.read(value) !== undefined;
  ui.set_values({ problem: `${entry.label} ${isOfItsKind ? "cannot be that" : `must be ${entry.kind.wanted}`}.` });
}

async function pick(entry: Entry, ui: Ui): Promise<void> {
  const { choices } = entry.kind.editor as Extract<Editor, { type: "choice" }>;
  const current = entry.get(ui.user);
  const tiles = choices.map(({ label, icon, image }) => ({ label, icon, image }));
  const value = choices.findIndex((choice) => choice.value === current) + 1;
  const place = await modal.bento(ui, entry.options.description ?? "Pick one.", tiles, { title: entry.label, value });
  // Its script may have been reloaded meanwhile.
  const latest = findEntry(entry.key);
  if (place !== null && latest) set(latest, choices[place - 1]!.value, ui);
}

async function reset(ui: Ui): Promise<void> {
  const options = { title: "Reset all", yes: "Reset", no: "Keep" };
  if (!(await modal.yes_no(ui, "Put every preference back to its default?", options))) return;
  for (const entry of allEntries()) entry.reset(ui.user);
}

export const preferencesWindow: WindowType<{ problem: string }> = define_window("preferences", {
  ui_state: "always",
  autoupdate: false,
  values: { problem: "" },
  ui_data: (user) => ({ rows: accessibleTo(user).map((entry) => rowOf(entry, user)) }),
  ui_act(action, { key, value }, ui): Promise<void> | void {
    ui.set_values({ problem: "" });
    if (action === "reset") return reset(ui);
    return action === "pick" ? pick(findEntry(key)!, ui) : set(findEntry(key)!, value, ui);
  },
  view,
});
