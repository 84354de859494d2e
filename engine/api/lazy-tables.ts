// The tables that are made on first use. None may have a name that its class has from tables.ts.

export { GUILDS } from "./game/guilds.ts";
