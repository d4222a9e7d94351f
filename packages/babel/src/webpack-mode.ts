// babel-loader does not tell Babel webpack's `mode`, so a build that is for production only by that would get guards.
import { createRequire } from "node:module";

interface Compilation {
  options: { mode?: string };
  errors: Error[];
  modules: Iterable<{ resource?: string }>;
  finish(callback: unknown): unknown;
}

const guardedByDefault = new Set<string>();

export function asksForProduction(): boolean {
  return /--mode[= ]production\b/.test(process.argv.join(" "));
}

/** Notes a file that has guards only because nothing said otherwise. A plugin can learn the mode only as the build ends. */
export function refuseInProduction(file: string): void {
  if (guardedByDefault.size === 0) watchBuilds();
  guardedByDefault.add(file);
}

function watchBuilds(): void {
  const { cache } = createRequire(import.meta.url);
  for (const path of Object.keys(cache).filter((it) => /[\\/]webpack[\\/]lib[\\/]Compilation\.js$/.test(it))) {
    const prototype: Compilation = cache[path]?.exports.prototype;
    const { finish } = prototype;
    prototype.finish = function (callback) {
      const hasGuards = () => [...this.modules].some(({ resource = "" }) => guardedByDefault.has(resource));
      if (this.options.mode === "production" && hasGuards()) this.errors.push(new Error(MESSAGE));
      return finish.call(this, callback);
    };
  }
}

const MESSAGE =
  "typewarden: This production build has guards, as babel-loader does not tell Babel webpack's mode. " +
  "Set NODE_ENV=production, or use typewarden/webpack in place of typewarden/babel.";
