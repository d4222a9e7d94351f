// An application may add to an interface of a library that has its own config. The library's project knows nothing of
// that, and a type such as `keyof Registry` is narrower there than what the application rightly passes.
import { TypewardenError } from "@typewarden/shape";
import { textOf } from "../disk/disk.js";
import { absolute, child } from "../disk/paths.js";
import { memoize, perNode } from "../memoize.js";
import { filesOf } from "./config-files.js";
import { type Config, loadConfig } from "./config.js";
import { expand } from "./patterns.js";
import { homeOf, MAX_FOLDERS } from "./unlisted.js";

/** One state of a module. After an edit it is another object. */
interface Module {
  file: string;
}

export interface Augmenter {
  file: string;
  config: Config;
}

const AUGMENTATION = /\bdeclare\s+(?:global|module\s*["'][^"']*["'])\s*\{[^]*/;

/** For each other config where the build runs, a file that augments something which one of the modules declares. */
export function augmentersOf(modules: Module[], own: Config | undefined): Augmenter[] {
  const cwd = absolute(process.cwd());
  const others = configsUnder(homeOf(child(cwd, "file")) ?? cwd).filter((file) => file !== own?.file);
  return others.flatMap((configFile) => {
    const found = augmentationsIn(configFile).find(
      ({ file, isDeclaredIn }) => modules.some(isDeclaredIn) && modules.every((module) => module.file !== file),
    );
    return found ? { file: found.file, config: loadConfig(configFile) } : [];
  });
}

// Looking through a workspace takes too long to be done in each pass, so these last as long as the process.

const configsUnder = memoize((folder: string) => {
  let folders = 0;
  return expand(child(folder, "**/?sconfig*.json"), () => ++folders <= MAX_FOLDERS);
});

const augmentationsIn = memoize((configFile: string) =>
  filesUnlessBroken(configFile).flatMap((file) => {
    const blocks = AUGMENTATION.exec(textOf(file) ?? "")?.[0] ?? "";
    const names = Array.from(blocks.matchAll(/\b(?:interface|enum)\s+(\w+)/g), ([, name]) => name);
    const declaration = new RegExp(`\\b(interface|enum)\\s+(${names.join("|")})\\b`);
    const isDeclaredIn = perNode((module: Module) => declaration.test(textOf(module.file) ?? ""));
    return names.length > 0 ? { file, isDeclaredIn } : [];
  }),
);

/** Another project's config is not this build's to mend. */
function filesUnlessBroken(configFile: string): string[] {
  try {
    return filesOf(loadConfig(configFile));
  } catch (error) {
    if (error instanceof TypewardenError) return [];
    throw error;
  }
}
