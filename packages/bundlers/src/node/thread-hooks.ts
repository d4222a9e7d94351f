import type { InitializeHook, LoadHook, ResolveHook } from "node:module";
import { watchForCompiler } from "./compiler.js";
import * as hooks from "./import-hooks.js";
import { createLoader, type Loader } from "./loader.js";
import type { Channel, Reply, Request } from "./off-thread.js";
import { followTsNode } from "./ts-node.js";

let loader: Loader;

export const initialize: InitializeHook<Channel> = ({ requests, answered, watched }) => {
  // A loader such as `ts-node/esm` shows itself only on this thread.
  watchForCompiler();
  followTsNode();
  loader = createLoader({ hooksRequiredModules: false, watch: (files) => watched.postMessage(files) });
  requests.on("message", (request: Request) => {
    requests.postMessage(replyTo(request));
    Atomics.store(answered, 0, 1);
    Atomics.notify(answered, 0);
  });
};

export const resolve: ResolveHook = hooks.resolve;
export const load: LoadHook = (url, context, next) => hooks.load(loader, url, context, next);

function replyTo(request: Request): Reply {
  try {
    return {
      answer: "file" in request ? loader.source(request.file) : loader.forRequire(request.source, request.isEntry),
    };
  } catch (thrown) {
    const { name, message, stack, code } = thrown as NodeJS.ErrnoException;
    return { error: new Error(message), fields: { name, stack, code } };
  }
}
