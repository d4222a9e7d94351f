import { normalize, sep } from "node:path";
import type { ViteDevServer } from "vite";
import { isInstalled, isWithin } from "../files.js";
import type { GuardedModules } from "./guarded-modules.js";

/** The files that can hold types or settings. */
const READ_FILE = /\.(?:[cm]?[jt]s|[jt]sx|json|vue|svelte)$/;

/** How long suspects are examined before the server gets a turn. */
const TURN_MILLISECONDS = 50;

/** By this time after it was given a path, the watcher has begun on it. */
const WATCH_START_MILLISECONDS = 1000;

/**
 * Reports a module as edited when its guards have changed. `addWatchFile` would instead update every dependent on
 * every edit, and so turn most hot updates into page loads. Returns a function to call with the paths that guards depend on.
 */
export function followEdits(server: ViteDevServer, modules: GuardedModules): (paths: string[]) => void {
  const watched = new Set<string>();
  // The watcher misses an edit that comes between the reading of a path and its own start.
  const lateLook = setTimeout(suspectAll, WATCH_START_MILLISECONDS).unref();
  let suspects = new Set<string>();
  let reporting = false;
  let nextTurn: NodeJS.Timeout | undefined;

  function onEdit(file: string): void {
    if (reporting || !READ_FILE.test(file)) return;
    const edited = normalize(file);
    modules.forget(edited);
    suspectAll();
    // A request that comes before a suspect's turn must not get the old guards.
    for (const suspect of suspects) if (modules.dependsOn(suspect, edited)) forget(server, suspect);
  }

  function suspectAll(): void {
    modules.refresh();
    suspects = new Set(modules.files());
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
    modules.forget(file);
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
  return (paths) => {
    for (const path of paths) {
      // Vite watches its root, and no installed package.
      if (watched.size === watched.add(path).size || isInstalled(path) || isWithin(server.config.root, path)) continue;
      server.watcher.add(path);
      lateLook.refresh();
    }
  };
}

function forget(server: ViteDevServer, file: string): void {
  // Vite 5 has one module graph and no environments.
  for (const { moduleGraph } of Object.values(server.environments ?? { server })) {
    moduleGraph.onFileChange(file.replaceAll(sep, "/"));
  }
}
