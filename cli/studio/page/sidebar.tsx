import { type ReactElement, useState } from "react";
import { COINS, type Target, type Thing } from "../protocol.ts";
import { play, tell, useIsPast, useStudio } from "./connection.ts";
import { rove } from "./keyboard.ts";
import { Button } from "./parts/button.tsx";
import { Icon } from "./parts/icon.tsx";
import { click, hail, ICONS, verbOf } from "./things.ts";

const DAMAGE = 10;
/** With more names than this, the list gets a filter. */
const FEW = 12;
const MOST_ABSENT = 100;
const ORDER: readonly Thing["kind"][] = ["npc", "player", "corpse", "door", "object"];

interface Row {
  readonly key: string;
  readonly className: string;
  readonly icon: string;
  readonly name: string;
  readonly verb: string;
  readonly aside: string;
  readonly isChosen?: boolean;
  onClick(): void;
}

function useRows(): Row[] {
  const things = useStudio(({ scene }) => scene.things);
  const absent = useStudio(({ place }) => place.absent);
  const target = useStudio((state) => state.target?.id);
  const present = ORDER.flatMap((kind) => things.filter((thing) => thing.kind === kind)).map((thing) => ({
    key: `#${thing.id}`,
    className: thing.isHostile ? "hostile" : thing.kind,
    icon: thing.isOpen ? "door-open" : ICONS[thing.kind],
    name: thing.name,
    verb: verbOf(thing),
    aside: thing.level === undefined ? "" : `lv ${thing.level}`,
    isChosen: thing.id === target,
    onClick: () => click(thing),
  }));
  const spawnable = absent.map((npc) => ({
    key: `+${npc}`,
    className: "absent",
    icon: "plus",
    name: npc.replaceAll("_", " "),
    verb: "Spawn",
    aside: "spawn",
    // Its button goes as it arrives, and the keyboard must not lose its place.
    onClick: () =>
      tell("spawn", { npc }).then(() => document.querySelector<HTMLElement>(".roster [aria-current=true]")?.focus()),
  }));
  return [...present, ...spawnable];
}

function Roster(): ReactElement {
  const all = useRows();
  const unshown = useStudio(({ scene }) => scene.unshown);
  const [filter, setFilter] = useState("");
  const matching = all.filter(({ name }) => name.toLowerCase().includes(filter.trim().toLowerCase()));
  const rows = matching.slice(0, matching.filter(({ verb }) => verb !== "Spawn").length + MOST_ABSENT);
  const more = unshown + matching.length - rows.length;
  const stop = rows.find(({ isChosen }) => isChosen) ?? rows[0];
  return (
    <section className="roster" aria-label="In this zone">
      <h2>In this zone</h2>
      {(all.length > FEW || filter !== "") && (
        <input
          type="search"
          aria-label="Find a name"
          placeholder="Find…"
          value={filter}
          onChange={({ target }) => setFilter(target.value)}
        />
      )}
      <div className="rows" role="toolbar" aria-orientation="vertical" aria-label="Names" onKeyDown={rove}>
        {rows.map((row) => (
          <button
            key={row.key}
            type="button"
            className={row.className}
            aria-label={`${row.verb} ${row.name}`}
            aria-current={row.isChosen}
            title={`${row.verb} ${row.name}`}
            tabIndex={row === stop ? 0 : -1}
            onClick={row.onClick}
          >
            <Icon name={row.icon} />
            <span className="name">{row.name}</span>
            <span className="aside">{row.aside}</span>
          </button>
        ))}
        {rows.length === 0 && (
          <p className="empty">{filter ? "No name matches." : "Nobody is here. /spawn makes anyone."}</p>
        )}
        {more > 0 && <p className="empty">and {more.toLocaleString("en")} more</p>}
      </div>
    </section>
  );
}

function TargetCard({ target, onTrade }: { readonly target: Target; onTrade(id: number): void }): ReactElement {
  const { id, name, address: npc, position, facts } = target;
  return (
    <section className="target" aria-label="Target">
      <header>
        <h2 title={name}>{name}</h2>
        <Button icon="xmark" label="Clear the target" look="quiet" onClick={() => tell("target", {})} />
      </header>
      <fieldset disabled={useIsPast()}>
        <Button icon="comment" look="primary" onClick={() => hail(npc)}>
          Hail
        </Button>
        <Button icon="right-left" onClick={() => onTrade(id)}>
          Trade
        </Button>
        <Button onClick={() => play({ event: "move", ...position })}>Go to</Button>
        <Button title={`${DAMAGE} damage`} onClick={() => play({ event: "damage", npc, amount: DAMAGE })}>
          Attack
        </Button>
        <Button onClick={() => play({ event: "kill", npc })}>Kill</Button>
      </fieldset>
      <dl>
        {facts.map(([label, value], index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: a variable may be called what a fact is
          <div key={index}>
            <dt title={label}>{label}</dt>
            <dd title={value}>{value}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}

function Inventory(): ReactElement {
  const { items, coins } = useStudio(({ belongings }) => belongings);
  return (
    <section className="inventory" aria-label="Inventory">
      <h2>Inventory</h2>
      <div className="rows" role="toolbar" aria-orientation="vertical" aria-label="Items" onKeyDown={rove}>
        {items.map(({ id, name, count }, index) => (
          <button
            key={id}
            type="button"
            className="object"
            title={`Use ${name} (${id})`}
            tabIndex={index === 0 ? 0 : -1}
            onClick={() => play({ event: "use", item: id })}
          >
            <Icon name={ICONS.object} />
            <span className="name">{name}</span>
            <span className="aside">×{count}</span>
          </button>
        ))}
        {items.length === 0 && <p className="empty">No items.</p>}
      </div>
      <ul className="coins">
        {COINS.map((coin) => (
          <li key={coin} className={`coin ${coin}`} title={coin} aria-label={`${coins[coin]} ${coin}`}>
            {coins[coin]}
          </li>
        ))}
      </ul>
    </section>
  );
}

export function Sidebar({ onTrade }: { onTrade(id: number): void }): ReactElement {
  const target = useStudio((state) => state.target);
  return (
    <aside className="sidebar panel" data-region>
      <Roster />
      {target && <TargetCard target={target} onTrade={onTrade} />}
      <Inventory />
    </aside>
  );
}
