import type { Options } from "@typewarden/babel";

/** `Plugin` is the least that a host accepts, so that our types check where the other hosts are not installed. */
export interface PluginFactory<Plugin> {
  (options?: Options): Plugin;
  /** Adds the plugin to a whole config, which may be a list, a promise or a function. */
  withGuards<Config>(config: Config, options?: Options): Config;
}

/** Gives a plugin its `withGuards`, for a config whose list of plugins is made elsewhere. */
export function wrapping<Plugin>(plugin: (options?: Options) => Plugin): PluginFactory<Plugin> {
  function added(config: unknown, options?: Options): unknown {
    if (typeof config === "function") return (...args: unknown[]) => added(config(...args), options);
    if (config instanceof Promise) return config.then((resolved) => added(resolved, options));
    if (Array.isArray(config)) return config.map((each) => added(each, options));
    const { plugins = [] } = config as { plugins?: unknown };
    return { ...(config as object), plugins: [plugins, plugin(options)].flat() };
  }
  return Object.assign((options?: Options) => plugin(options), { withGuards: added }) as PluginFactory<Plugin>;
}
