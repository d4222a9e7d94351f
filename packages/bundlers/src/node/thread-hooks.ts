import type { InitializeHook, LoadHook, ResolveHook } from "node:module";
import { finishResolving, firstRequest, loadImport, secondRequest } from "./import-hooks.js";
import { createLoader, type Loader } from "./loader.js";
import type { Channel, Reply, Request } from "./off-thread.js";

let loader: Loader;

export const initialize: InitializeHook<Channel> = ({ requests, answered, watched }) => {
  loader = createLoader({ hooksRequiredModules: false, watch: (files) => watched.postMessage(files) });
  requests.on("message", (request: Request) => {
    requests.postMessage(replyTo(request));
    Atomics.store(answered, 0, 1);
    Atomics.notify(answered, 0);
  });
};

export const resolve: ResolveHook = async (specifier, context, next) => {
  const original = { ...context };
  try {
    return finishResolving(await next(firstRequest(specifier, context), context), specifier, original);
  } catch (error) {
    return finishResolving(await next(...secondRequest(error, specifier, original)), specifier, original);
  }
};

export const load: LoadHook = async (url, context, next) => loadImport(url, loader) ?? next(url, context);

function replyTo({ file, isEntry }: Request): Reply {
  try {
    return { loaded: loader.forRequire(file, isEntry) };
  } catch (thrown) {
    const { name, message, stack, code } = thrown as NodeJS.ErrnoException;
    return { error: new Error(message), fields: { name, stack, code } };
  }
}
