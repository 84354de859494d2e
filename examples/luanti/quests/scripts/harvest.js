// The harvest: cut wheat for the Miller, and take his flour to the Baker.

export const WHEAT = "farming:wheat";
export const RIPE_WHEAT = "farming:wheat_8";
export const FLOUR = "farming:flour";
export const SHEAVES = 3;

/** "", then "cutting", "cut", "milled" and "done". */
export const stageOf = (client) => client.GetBucket("harvest");
export const advance = (client, stage) => client.SetBucket("harvest", stage);
