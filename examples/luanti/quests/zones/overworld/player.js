import { advance, FLOUR, RIPE_WHEAT, SHEAVES, stageOf } from "scripts/harvest";

const REGROWTH_SECONDS = 60;

export async function EVENT_DIG({ client, node, node_x, node_y, node_z }) {
  if (node !== RIPE_WHEAT || stageOf(client) !== "cutting") return;
  const cut = Number(client.GetBucket("harvest_cut")) + 1;
  client.SetBucket("harvest_cut", String(cut));
  client.Message(0, `Wheat cut: ${cut} of ${SHEAVES}.`);
  if (cut >= SHEAVES) advance(client, "cut");

  // The next player needs wheat too.
  await quest.wait(REGROWTH_SECONDS);
  if (quest.node_at(node_x, node_y, node_z) === "air") quest.set_node(RIPE_WHEAT, node_x, node_y, node_z);
}

export function EVENT_CRAFT({ client, product }) {
  if (product !== FLOUR || stageOf(client) !== "cut") return;
  client.Message(0, "You have ground it yourself. The Baker will not mind.");
  advance(client, "milled");
}
