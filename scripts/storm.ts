// A storm is announced, rages and ends. Whoever it catches in the open stays soaked for a while.

import { add_component, add_filter, Component, remove_component, remove_filter } from "questhost/components";
import type { EventSpec } from "questhost/events";
import { add_trait } from "questhost/traits";

const SECONDS_TO_DRY = 20;
const BLUE = 4;

class Soaked extends Component<Client> {
  static override dupe_mode = "unique_passargs";
  secondsLeft: number = SECONDS_TO_DRY;

  override attach(): void {
    add_trait(this.parent, "soaked", this);
    add_filter(this.parent, "dripping", 1, { color: "#4a6f8a" });
    this.parent.Message(BLUE, "The rain soaks you to the skin.");
  }

  override inherit_args(): void {
    this.secondsLeft = SECONDS_TO_DRY;
  }

  override process(seconds: number): void {
    this.secondsLeft -= seconds;
    if (this.secondsLeft > 0) return;
    this.parent.Message(BLUE, "You have dried off.");
    remove_component(this);
  }

  override detach(): void {
    remove_filter(this.parent, "dripping");
  }
}

/** Its times are in ticks of 2 seconds. */
export const STORM: EventSpec = {
  name: "storm",
  severity: "moderate",
  impact_area: "yard",
  announce_when: 0,
  start_when: 5,
  end_when: 30,
  announce: () => quest.ze(BLUE, "Black clouds pile up over the sea."),
  start: () => quest.ze(BLUE, "The storm breaks over the yard!"),
  tick(storm) {
    for (const player of storm.players()) add_component(player, Soaked);
  },
  end: () => quest.ze(BLUE, "The wind drops, and the rain moves off."),
};
