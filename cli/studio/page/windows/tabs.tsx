import { type KeyboardEvent, type ReactNode, useContext, useState } from "react";
import { Box, Tabs } from "tgui-core/components";
import type { Props } from "../../../../engine/protocol/ui/index.ts";
import { WindowContext } from "./context.ts";
import { attributes, boxProps, optionalText } from "./style.ts";

export interface Tab {
  readonly key: string;
  readonly props: Props;
  readonly children: ReactNode;
}

const ARROWS: Readonly<Record<string, number>> = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

function onTabKey(event: KeyboardEvent<HTMLElement>): void {
  const { key, currentTarget } = event;
  const isArrow = Object.hasOwn(ARROWS, key);
  if (!isArrow && key !== "Enter" && key !== " ") return;
  event.preventDefault();
  const tabs = [...currentTarget.parentElement!.querySelectorAll<HTMLElement>('[aria-disabled="false"]')];
  const target = isArrow ? tabs.at((tabs.indexOf(currentTarget) + ARROWS[key]!) % tabs.length) : currentTarget;
  target?.focus();
  target?.click();
}

/** Tabs that the script selects among follow it. Otherwise the browser remembers which is open. */
export function TabSet({ props, tabs }: { readonly props: Props; readonly tabs: readonly Tab[] }): ReactNode {
  const { use, isReadOnly } = useContext(WindowContext);
  const [picked, setPicked] = useState<string>();
  const isOff = (tab: Tab): boolean => tab.props.disabled === true || (isReadOnly && tab.props.onClick !== undefined);
  const usable = tabs.filter((tab) => tab.props.disabled !== true);
  const isScripted = tabs.some((tab) => tab.props.selected !== undefined);
  const open = isScripted
    ? tabs.find((tab) => tab.props.selected)
    : (usable.find(({ key }) => key === picked) ?? usable[0]);
  const focusable = open && !isOff(open) ? open : tabs.find((tab) => !isOff(tab));
  const choose = (tab: Tab): void => {
    if (isOff(tab)) return;
    setPicked(tab.key);
    if (tab.props.onClick) use(tab.props);
  };
  return (
    <Box className={props.vertical ? "ScriptTabs ScriptTabs--vertical" : "ScriptTabs"} {...boxProps(props)}>
      <Tabs vertical={props.vertical === true} fluid={props.fluid === true} {...attributes({ role: "tablist" })}>
        {tabs.map((tab) => (
          <Tabs.Tab
            key={tab.key}
            icon={optionalText(tab.props.icon)}
            selected={tab === open}
            onClick={() => choose(tab)}
            {...attributes({
              role: "tab",
              tabIndex: tab === focusable ? 0 : -1,
              onKeyDown: onTabKey,
              "aria-selected": tab === open,
              "aria-disabled": isOff(tab),
            })}
          >
            {optionalText(tab.props.label) ?? tab.children}
          </Tabs.Tab>
        ))}
      </Tabs>
      {open?.props.label !== undefined && (
        <div key={open.key} className="ScriptTabs__page" role="tabpanel" aria-label={String(open.props.label)}>
          {open.children}
        </div>
      )}
    </Box>
  );
}
