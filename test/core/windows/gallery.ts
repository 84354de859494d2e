/** A script that uses every component and every modal. */
export const GALLERY = `
import {
  AnimatedNumber, act, Box, Button, Checkbox, ColorInput, Divider, Dropdown, define_window, Flex, Icon, Image, Input,
  LabeledList, modal, NoticeBox, NumberInput, ProgressBar, Section, Tabs, Tooltip, useBackend, Window,
} from "questhost/ui";

let pressure = 60;

function Gauge() {
  const { data } = useBackend<{ pressure: number }>();
  return <ProgressBar value={data.pressure} maxValue={100} ranges={{ good: [0, 70], bad: [70, Infinity] }} />;
}

const note = define_window("note", {
  view: (_data, ui) => <Window title={"Note " + ui.key} width={220}>A child window.</Window>,
});

const gallery = define_window("gallery", {
  values: { boat: "Gull", crew: 3, armed: false, port: "Harbor", flag: "#3fa7d6" },
  ui_data: (user) => ({ pressure, name: user.GetName() }),
  ui_change: ({ boat }) => (boat === "Wreck" ? false : undefined),
  async ui_act(action, _params, ui) {
    if (action === "stoke") pressure += 15;
    if (action === "note") note.open(ui.user, { parent: ui, key: 1 });
    if (action === "flash") ui.flash();
    if (action === "message") await modal.message(ui, "The boiler is holding.");
    if (action === "input") quest.say("input " + (await modal.input(ui, "Name the boat.", { value: "Gull" })));
    if (action === "choice") quest.say("choice " + (await modal.choice(ui, "Where to?", ["Grotto", "Lighthouse"])));
    if (action === "yes_no") quest.say("yes_no " + (await modal.yes_no(ui.user, "Cast off?")));
    if (action !== "bento") return;
    const tiles = [{ label: "Float", image: "images/float.svg" }, { label: "Anchor", icon: "anchor" }, { label: "Fish", icon: "fish" }];
    quest.say("bento " + (await modal.bento(ui, "Pick a cargo.", tiles, { value: 1 })));
  },
  view: ({ pressure, name }, { values }) => (
    <Window title="Gallery" width={440}>
      <Window.Content scrollable>
        <Tabs>
          <Tabs.Tab label="Display" icon="gauge">
            <Section title="Boiler" buttons={<Button icon="fire" color="orange" onClick={act("stoke")} content="Stoke" />}>
              <LabeledList>
                <LabeledList.Item label="Pressure"><Gauge /></LabeledList.Item>
                <LabeledList.Item label="Reading" color="good" tooltip="At the valve">
                  <AnimatedNumber value={pressure} suffix=" kPa" />
                </LabeledList.Item>
                <LabeledList.Divider />
                <LabeledList.Item label="Stoker" buttons={<Button disabled content="Dismiss" />}>{name}</LabeledList.Item>
              </LabeledList>
            </Section>
            <NoticeBox info>All is well.</NoticeBox>
            <Flex align="center" gap={2}>
              <Image src="images/float.svg" alt="A float" width="32px" />
              <Flex.Item grow={1}><Box bold color="#f2b84b">Bold</Box><Box italic color="label">and italic</Box></Flex.Item>
              <Tooltip content="Moored" position="top"><Icon name="anchor" size={1.5} /></Tooltip>
              <Button selected icon="bell-o" tooltip="Flash" onClick={act("flash")} />
            </Flex>
          </Tabs.Tab>
          <Tabs.Tab label="Inputs" icon="pen">
            <Section>
              <LabeledList>
                <LabeledList.Item label="Boat"><Input bind="boat" maxLength={12} /></LabeledList.Item>
                <LabeledList.Item label="Crew"><NumberInput bind="crew" minValue={1} maxValue={9} unit="hands" /></LabeledList.Item>
                <LabeledList.Item label="Cannon"><Checkbox bind="armed">Armed</Checkbox></LabeledList.Item>
                <LabeledList.Item label="Port"><Dropdown bind="port" options={["Harbor", "Grotto", "Lighthouse"]} /></LabeledList.Item>
                <LabeledList.Item label="Flag"><ColorInput bind="flag" /></LabeledList.Item>
              </LabeledList>
              <Divider />
              <Box color="label">{Object.values(values).join(" / ")}</Box>
            </Section>
          </Tabs.Tab>
          <Tabs.Tab label="Modals" icon="comment">
            {() => (
              <Tabs vertical>
                <Tabs.Tab label="Ask">
                  {["message", "input", "choice", "bento", "yes_no"].map((kind) => <Button key={kind} content={kind} onClick={act(kind)} />)}
                </Tabs.Tab>
                <Tabs.Tab label="Open"><><Button fluid content="note" onClick={act("note")} /></></Tabs.Tab>
                <Tabs.Tab label="Locked" disabled />
              </Tabs>
            )}
          </Tabs.Tab>
        </Tabs>
      </Window.Content>
    </Window>
  ),
});

export function EVENT_SAY({ client }: SayEvent): void {
  gallery.open(client);
}
`;

export const GALLERY_WORLD = {
  "zones/harbor/Clerk.tsx": GALLERY,
  "zones/harbor/zone.yaml": "spawns: [{ npc_id: 1, x: 5, y: 5 }]",
  "world.yaml": "npc_types: { 1: { name: Clerk } }",
  "images/float.svg":
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 8 8"><circle cx="4" cy="4" r="3" fill="#c8904e"/></svg>',
};
