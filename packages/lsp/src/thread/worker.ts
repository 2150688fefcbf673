import { parentPort, workerData } from "node:worker_threads";
import type { Call, Event, Reply } from "./messages.ts";
import { Service } from "./service.ts";

const send = (message: Event | Reply) => parentPort?.postMessage(message);
const service = new Service(workerData, send);

parentPort?.on("message", async ({ id, method, args }: Call) => {
  try {
    const value = await Reflect.apply(Reflect.get(service, method), service, args);
    send({ type: "result", id, value });
  } catch (error) {
    send({ type: "failure", id, message: error instanceof Error ? error.message : String(error) });
  }
});
