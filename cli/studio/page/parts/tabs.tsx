import type { ReactElement } from "react";
import { rove } from "../keyboard.ts";
import { Icon } from "./icon.tsx";

export interface Tab<Name> {
  readonly name: Name;
  readonly title: string;
  readonly icon?: string;
  readonly badge?: number;
}

interface TabsProps<Name> {
  readonly label: string;
  readonly tabs: readonly Tab<Name>[];
  readonly chosen: Name;
  onChoose(name: NoInfer<Name>): void;
}

export function Tabs<Name extends string>({ label, tabs, chosen, onChoose }: TabsProps<Name>): ReactElement {
  return (
    <div className="tabs" role="tablist" aria-label={label} onKeyDown={(event) => rove(event)?.click()}>
      {tabs.map(({ name, title, icon, badge }) => (
        <button
          key={name}
          type="button"
          role="tab"
          aria-selected={name === chosen}
          tabIndex={name === chosen ? 0 : -1}
          onClick={() => onChoose(name)}
        >
          {icon && <Icon name={icon} />}
          {title}
          {badge ? <span className="badge">{badge}</span> : null}
        </button>
      ))}
    </div>
  );
}
