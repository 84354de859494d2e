import { type ReactElement, type SyntheticEvent, useEffect, useState } from "react";
import { COINS, type Goods, type Thing } from "../protocol.ts";
import { ask, play, useStudio } from "./connection.ts";
import { rove } from "./keyboard.ts";
import { Button } from "./parts/button.tsx";
import { Floating } from "./parts/floating.tsx";
import { Icon } from "./parts/icon.tsx";

interface Offered extends Omit<Goods, "count"> {
  /** As it is being typed. */
  readonly count: string;
}

/** What is carried, and then the world's other items: a hand-in can be tried without earning its goods first. */
function useChoices(filter: string): Goods[] {
  const carried = useStudio(({ belongings }) => belongings.items);
  const [found, setFound] = useState<readonly Goods[]>([]);
  useEffect(() => void ask("items", { text: filter }).then(({ result = [] }) => setFound(result)), [filter]);
  const wanted = filter.trim().toLowerCase();
  const own = carried.filter(({ id, name }) => name.toLowerCase().includes(wanted) || String(id) === wanted);
  return [...own, ...found.filter(({ id }) => !own.some((each) => each.id === id))];
}

function Choices({ onAdd }: { onAdd(goods: Goods): void }): ReactElement {
  const [filter, setFilter] = useState("");
  const choices = useChoices(filter);
  return (
    <div className="column">
      <input
        type="search"
        aria-label="Find an item"
        placeholder="Item name or id…"
        data-start
        value={filter}
        onChange={({ target }) => setFilter(target.value)}
        onKeyDown={({ key }) => key === "Enter" && choices[0] && onAdd(choices[0])}
      />
      <div className="rows" role="toolbar" aria-orientation="vertical" aria-label="Items to offer" onKeyDown={rove}>
        {choices.map((goods, index) => (
          <button
            key={goods.id}
            type="button"
            className={goods.count > 0 ? "object" : "absent"}
            aria-label={`Offer ${goods.name}`}
            tabIndex={index === 0 ? 0 : -1}
            onClick={() => onAdd(goods)}
          >
            <Icon name="cube" />
            <span className="name">{goods.name}</span>
            <span className="aside">{goods.count > 0 ? `×${goods.count}` : "not carried"}</span>
          </button>
        ))}
        {choices.length === 0 && <p className="empty">Type an item's id to offer it.</p>}
      </div>
    </div>
  );
}

function Amount({
  label,
  value,
  onChange,
}: {
  readonly label: string;
  readonly value: string;
  onChange(value: string): void;
}): ReactElement {
  return (
    <input
      type="number"
      min={0}
      placeholder="0"
      aria-label={label}
      value={value}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}

export function TradeWindow({ partner, onClose }: { readonly partner: Thing; onClose(): void }): ReactElement {
  const [offer, setOffer] = useState<readonly Offered[]>([]);
  const [coins, setCoins] = useState<Readonly<Record<string, string>>>({});
  const recount = (id: Goods["id"], count: string): void =>
    setOffer(offer.map((each) => (each.id === id ? { ...each, count } : each)));
  const amounts = (entries: [unknown, string][]): [unknown, number][] =>
    entries.flatMap(([key, count]) => (Number(count) > 0 ? [[key, Number(count)]] : []));
  const items = amounts(offer.map(({ id, count }) => [id, count]));
  const money = amounts(Object.entries(coins));

  function add({ id, name }: Goods): void {
    const offered = offer.find((each) => each.id === id);
    if (offered) recount(id, String(Number(offered.count) + 1));
    else setOffer([...offer, { id, name, count: "1" }]);
  }

  async function give(event: SyntheticEvent): Promise<void> {
    event.preventDefault();
    const goods = { ...(items.length > 0 && { items: Object.fromEntries(items) }), ...Object.fromEntries(money) };
    if (await play({ event: "trade", npc: partner.address, ...goods })) onClose();
  }

  return (
    <Floating title={`Trade with ${partner.name}`} className="trade" onClose={onClose}>
      <Choices onAdd={add} />
      <form className="column" onSubmit={give}>
        <ul className="offer" aria-label="Your offer">
          {offer.map(({ id, name, count }) => (
            <li key={id}>
              <span className="name">{name}</span>
              <Amount label={`How many ${name}`} value={count} onChange={(value) => recount(id, value)} />
              <Button
                icon="xmark"
                label={`Keep ${name}`}
                look="quiet"
                onClick={() => setOffer(offer.filter((each) => each.id !== id))}
              />
            </li>
          ))}
          {offer.length === 0 && <li className="empty">Click an item to offer it.</li>}
        </ul>
        <div className="purse">
          {COINS.map((coin) => (
            <div key={coin}>
              <span className={`coin ${coin}`}>{coin}</span>
              <Amount
                label={coin}
                value={coins[coin] ?? ""}
                onChange={(value) => setCoins({ ...coins, [coin]: value })}
              />
            </div>
          ))}
        </div>
        <footer>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" look="primary" disabled={items.length + money.length === 0}>
            Give
          </Button>
        </footer>
      </form>
    </Floating>
  );
}
