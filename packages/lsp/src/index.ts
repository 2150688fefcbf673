export { askDaemon, ensureDaemon, type Launcher } from "./daemon/client.ts";
export { DEFAULT_IDLE_SECONDS, runDaemon } from "./daemon/daemon.ts";
export { relay } from "./daemon/relay.ts";
export type { Status } from "./daemon/wire.ts";
export { Server } from "./server.ts";
export { Watcher } from "./watch.ts";
