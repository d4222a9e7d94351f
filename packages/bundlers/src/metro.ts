// Metro keys its cache by a file's text. So it is given the guarded text, and no cache can hold guards that are out of date.
import { readFileSync, utimesSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { type Options, validateOptions } from "@typewarden/babel";
import { isSource, TYPESCRIPT_FILE } from "./files.js";
import { deliver, guard } from "./guard.js";
import { guardedModules } from "./hosts/guarded-modules.js";

interface Bundler {
  transformFile(file: string, options: { dev?: boolean; type?: string }, text?: Buffer): Promise<unknown>;
  getDependencyGraph(): Promise<{ getWatcher(): { on(event: "change", listener: () => void): void } }>;
}

let options: Options | undefined;

/** Metro's config has no hook that comes before its cache, so this adapts its bundler, and gives the config back as it is. */
export default function typewarden<Config>(config: Config, given: Options = {}): Config {
  if (!options) adapt(bundlerPrototype());
  options = validateOptions(given);
  return config;
}

/** The prototype of Metro's bundler, from the copy of Metro that is loading the config, or else from the project's. */
function bundlerPrototype(): Bundler {
  const loaded = Object.keys(require.cache).find((file) => /[\\/]metro[\\/]src[\\/]Bundler\.js$/.test(file));
  const load = createRequire(resolve("package.json"));
  const exported = load(loaded ?? resolve(load.resolve("metro"), "../Bundler.js"));
  return (exported.default ?? exported).prototype;
}

function adapt(prototype: Bundler): void {
  const { transformFile } = prototype;
  const watched = new WeakSet<Bundler>();
  // Metro reads no source map that comes with a text.
  const guardFor = (production: boolean) =>
    guardedModules((code, file) =>
      guard(code, file, options ?? {}, { production, moduleFormat: "cjs", keepsLines: true }),
    );
  const [development, production] = [guardFor(false), guardFor(true)];

  /** Metro builds a module again only when its own file has changed. */
  function touchOutdated(): void {
    for (const modules of [development, production]) {
      modules.refresh();
      for (const file of modules.files().filter(modules.isOutdated)) {
        modules.forget(file);
        utimesSync(file, new Date(), new Date());
      }
    }
  }

  prototype.transformFile = async function (file, settings, text) {
    const graph = await this.getDependencyGraph();
    if (!watched.has(this)) graph.getWatcher().on("change", touchOutdated);
    watched.add(this);
    if (text || settings.type !== "module" || !isSource(file)) {
      return transformFile.call(this, file, settings, text);
    }

    const guarded = (settings.dev ? development : production).guard(readFileSync(file, "utf8"), file);
    // Metro's parser for JavaScript knows more of Flow than ours.
    const mayBeFlow = guarded.error?.code === "syntax-error" && !TYPESCRIPT_FILE.test(file);
    const changed = !mayBeFlow && deliver(guarded);
    return transformFile.call(this, file, settings, changed ? Buffer.from(changed.code) : undefined);
  };
}
