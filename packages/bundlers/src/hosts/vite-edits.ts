import { normalize, sep } from "node:path";
import type { ViteDevServer } from "vite";
import { statsOf } from "../files.js";
import type { GuardedModules } from "./guarded-modules.js";

/** The files that can hold types or settings. */
const READ_FILE = /\.(?:[cm]?[jt]s|[jt]sx|json|vue|svelte)$/;

/** How long suspects are examined before the server gets a turn. */
const TURN_MILLISECONDS = 50;

/** By this time after it was given a path, the watcher has begun on it. */
const WATCH_START_MILLISECONDS = 1000;

/** Watches a path outside the root. The watcher would miss an edit between `readAt` and its own start. */
export function watchOutside({ watcher }: ViteDevServer, path: string, readAt: number): void {
  watcher.add(path);
  setTimeout(() => {
    if ((statsOf(path)?.ctimeMs ?? 0) > readAt) watcher.emit("change", path);
  }, WATCH_START_MILLISECONDS).unref();
}

/**
 * Reports a module as edited when its guards have changed. `addWatchFile` would instead update every dependent on
 * every edit, and so turn most hot updates into page loads.
 */
export function followEdits(server: ViteDevServer, modules: GuardedModules): void {
  let suspects = new Set<string>();
  let reporting = false;
  let nextTurn: NodeJS.Timeout | undefined;

  function onEdit(file: string): void {
    if (reporting || !READ_FILE.test(file)) return;
    const edited = normalize(file);
    modules.forget(edited);
    modules.refresh();
    suspects = new Set(modules.files());
    // A request that comes before a suspect's turn must not get the old guards.
    for (const suspect of suspects) if (modules.dependsOn(suspect, edited)) forget(server, suspect);
    nextTurn ??= setTimeout(examine).unref();
  }

  function examine(): void {
    const end = performance.now() + TURN_MILLISECONDS;
    for (const file of suspects) {
      suspects.delete(file);
      if (modules.isOutdated(file)) reportEdited(file);
      if (performance.now() > end) break;
    }
    nextTurn = suspects.size > 0 ? setTimeout(examine, 10).unref() : undefined;
  }

  function reportEdited(file: string): void {
    modules.accept(file);
    reporting = true;
    try {
      server.watcher.emit("change", file);
      server.watcher.emit("all", "change", file);
    } finally {
      reporting = false;
    }
    // Vue's plugin updates only the blocks whose text on the disk has changed.
    const blocks = file.endsWith(".vue") ? server.moduleGraph.getModulesByFile(file.replaceAll(sep, "/")) : undefined;
    for (const module of blocks ?? []) if (!module.url.includes("type=style")) void server.reloadModule(module);
  }

  for (const event of ["change", "add", "unlink"]) server.watcher.on(event, onEdit);
}

function forget(server: ViteDevServer, file: string): void {
  // Vite 5 has one module graph and no environments.
  for (const { moduleGraph } of Object.values(server.environments ?? { server })) {
    moduleGraph.onFileChange(file.replaceAll(sep, "/"));
  }
}
