import { ErrorCodes, Message, type MessageStrategy, ResponseError } from "vscode-languageserver";
import type { Refuse } from "./reader.ts";

export type Phase = "starting" | "running" | "shut down";

function refusalOf(method: string, phase: Phase): ResponseError | undefined {
  if (phase === "shut down") {
    return new ResponseError(ErrorCodes.InvalidRequest, "The server has been shut down.");
  }
  if (phase === "starting" && method !== "initialize") {
    return new ResponseError(ErrorCodes.ServerNotInitialized, "Send initialize first.");
  }
  if (phase === "running" && method === "initialize") {
    return new ResponseError(ErrorCodes.InvalidRequest, "The server is already initialized.");
  }
  return undefined;
}

/** Before `initialize` and after `shutdown`, refuses requests and drops notifications but `exit`. */
export function lifecycle(phase: () => Phase, refuse: Refuse): MessageStrategy {
  return {
    handleMessage(message, next) {
      if (Message.isRequest(message)) {
        const refusal = refusalOf(message.method, phase());
        return refusal ? refuse(message.id, refusal) : next(message);
      }
      const isDropped =
        Message.isNotification(message) && message.method !== "exit" && phase() !== "running";
      return isDropped ? undefined : next(message);
    },
  };
}
