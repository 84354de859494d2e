export { backUpDatabase, restoreDatabase } from "./backups.ts";
export { type Address, authorityOf, bind, listen, STATUS } from "./http.ts";
export { Server } from "./server.ts";
export type { Service, ServiceOptions } from "./service.ts";
export type { ClockKind } from "./session.ts";
export { serveStreams } from "./streams.ts";
export { acceptWebSockets, isToken, newToken, turnAway } from "./websocket.ts";
