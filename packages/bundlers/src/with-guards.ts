import type { Options } from "@typewarden/babel";

/** `Plugin` is the least that a host accepts, so that our types check where the other hosts are not installed. */
export interface PluginFactory<Plugin> {
  (options?: Options): Plugin;
  /** Adds the plugin to a whole config, which may be a list, a promise or a function. */
  withGuards<Config>(config: Config, options?: Options): Config;
}

/** Gives a plugin its `withGuards`, for a config whose list of plugins is made elsewhere. */
export function wrapping<Plugin>(plugin: (options?: Options) => Plugin): PluginFactory<Plugin> {
  const withGuards = <Config>(given: Config, options?: Options) =>
    editConfig(given, (config: { plugins?: unknown }) => ({
      ...config,
      plugins: [config.plugins ?? [], plugin(options)].flat(),
    }));
  return Object.assign((options?: Options) => plugin(options), { withGuards });
}

/** Edits a config, or each in a list, or what a promise or a function gives. */
export function editConfig<Given>(given: Given, edit: (config: never) => object): Given {
  if (typeof given === "function") return ((...args: unknown[]) => editConfig(given(...args), edit)) as Given;
  if (given instanceof Promise) return given.then((resolved) => editConfig(resolved, edit)) as Given;
  return (Array.isArray(given) ? given.map((each) => editConfig(each, edit)) : edit(given as never)) as Given;
}
