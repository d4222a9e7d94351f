import type { ViteDevServer } from "vite";

/**
 * The code that `ssrLoadModule` runs, as in SvelteKit 2, has no source maps, and a framework maps only the errors that it
 * catches. A violation may be shown or collected before that. Vite maps an error only once.
 */
export function mapServerStacks(server: ViteDevServer): void {
  const shared = ((globalThis as Record<symbol, object | undefined>)[Symbol.for("typewarden")] ??= {});
  const { ssrLoadModule } = server;
  server.ssrLoadModule = (...args) => {
    Object.assign(shared, { mapStack: (error: Error) => server.ssrFixStacktrace(error) });
    return ssrLoadModule(...args);
  };
}
