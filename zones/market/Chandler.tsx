// A shop window. All its customers see one stock, and the host lets no click through that the view does not offer.

import { open_preferences } from "questhost/preferences";
import {
  AnimatedNumber,
  act,
  Box,
  Button,
  define_window,
  type Element,
  Flex,
  Icon,
  Image,
  modal,
  NumberInput,
  type OpenWindow,
  Section,
  Window,
} from "questhost/ui";
import { confirmPurchases, greeting, inkColor, nickname, usualAmount } from "scripts/preferences";

const WARES = [
  { item: 5001, name: "Cork float", silver: 2, image: "images/cork-float.svg" },
  { item: 5203, name: "Tallow candle", silver: 1, image: "images/tallow-candle.svg" },
  { item: 5202, name: "Storm lantern", silver: 12, image: "images/storm-lantern.svg" },
];
const COPPER_A_SILVER = 10;
const CREDIT = 20;

const stock = quest.keep<Record<number, number>>("stock", { 5001: 12, 5203: 20, 5202: 1 });

type Ware = (typeof WARES)[number];

function Row({ ware, left, canBuy }: { ware: Ware; left: number; canBuy: boolean }): Element {
  return (
    <Flex align="center" gap={1.5} py={0.5}>
      <Image src={ware.image} width="36px" height="36px" />
      <Flex.Item grow={1}>
        <Box bold>{ware.name}</Box>
        <Box color={left > 0 ? "label" : "bad"}>{left > 0 ? `${ware.silver} silver, ${left} left` : "Sold out"}</Box>
      </Flex.Item>
      <Button
        px={2}
        content="Buy"
        label={`Buy ${ware.name}`}
        disabled={!canBuy}
        onClick={act("buy", { item: ware.item })}
      />
    </Flex>
  );
}

const shop = define_window("shop", {
  values: { amount: 1 },

  ui_data: (user) => ({
    stock,
    customer: nickname.get(user),
    ink: inkColor.get(user),
    purse: Math.floor(user.GetCarriedMoney() / COPPER_A_SILVER),
    hasCredit: user.GetBucket("chandler_credit") === "",
  }),

  async ui_act(action, { item }, ui) {
    if (action === "buy") await buy(WARES.find((ware) => ware.item === item)!, ui);
    else if (action === "credit") lend(ui.user);
    else if (action === "preferences") open_preferences(ui.user);
  },

  view: ({ stock, customer, ink, purse, hasCredit }, { values: { amount } }) => (
    <Window title="Chandlery" width={360}>
      <Section title="Wares" buttons={<NumberInput label="Amount" bind="amount" minValue={1} maxValue={5} />}>
        {WARES.map((ware) => {
          const left = stock[ware.item]!;
          return (
            <Row key={ware.item} ware={ware} left={left} canBuy={left >= amount && purse >= ware.silver * amount} />
          );
        })}
      </Section>
      <Flex align="center" gap={1} px={1}>
        <Flex.Item grow={1}>
          <Box inline bold color={ink} content={customer} /> has <AnimatedNumber value={purse} suffix=" silver" />{" "}
          <Icon name="coins" color="label" />
        </Flex.Item>
        {hasCredit && <Button color="good" content="Ask for credit" onClick={act("credit")} />}
        <Button icon="gear" color="transparent" tooltip="Preferences" onClick={act("preferences")} />
      </Flex>
    </Window>
  ),
});

async function buy({ item, name, silver }: Ware, ui: OpenWindow<{ amount: number }>): Promise<void> {
  const { user, values } = ui;
  const price = silver * values.amount;
  const question = `${values.amount} × ${name}, for ${price} silver?`;
  if (confirmPurchases.get(user) && !(await modal.yes_no(ui, question, { yes: "Buy", no: "Not now" }))) return;
  // While the question was open, another customer may have bought the last one.
  if (stock[item]! < values.amount) await modal.message(ui, "Someone was quicker than you.");
  else if (user.TakeMoneyFromPP(price * COPPER_A_SILVER)) {
    stock[item]! -= values.amount;
    user.SummonItem(item, values.amount);
  }
}

function lend(user: Client): void {
  user.SetBucket("chandler_credit", CREDIT);
  user.GiveCash(0, CREDIT, 0, 0);
  quest.say("Just this once.");
}

export function EVENT_SAY({ text, client }: SayEvent): void {
  if (!/hail/i.test(text)) return;
  quest.say(`${greeting.get(client)}, ${nickname.get(client)}. It is all on the counter.`);
  shop.open(client, { values: { amount: usualAmount.get(client) } });
}
