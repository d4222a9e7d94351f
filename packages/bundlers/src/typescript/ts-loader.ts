import { dirname, join, resolve } from "node:path";
import type { LoaderContext } from "webpack";
import type { TS } from "@typewarden/babel";
import { isFile } from "../files.js";
import type { Mapped } from "../source-maps.js";
import { mappedBack } from "./output-maps.js";
import { guardingTransformer } from "./transformer.js";

interface Instance {
  compiler: typeof TS;
  transformers?: TS.CustomTransformers;
  languageService?: TS.LanguageService;
  program: TS.Program;
}

interface Instances {
  getEmitOutput(instance: Instance, file: string): { name: string; text: string }[];
}

const waiting = new Map<string, Mapped>();
const adapted = new WeakSet<Instances>();

/** If the loader is a ts-loader that checks types, has it emit the guarded text when it is given the written one. */
export function handToTsLoader(
  loader: LoaderContext<unknown>["loaders"][number],
  file: string,
  guarded: Mapped,
): boolean {
  const { path = "", query = "" } = loader;
  const options = Object(loader.options) as { transpileOnly?: boolean; happyPackMode?: boolean };
  const isUnchecked = options.transpileOnly || options.happyPackMode || /transpileOnly|happyPackMode/.test(query);
  const module = join(dirname(path), "dist/instances.js");
  if (!/[\\/]ts-loader[\\/]index\.js$/.test(path) || isUnchecked || !isFile(module)) return false;
  const instances = require(module) as Instances;
  if (!adapted.has(instances)) adapt(instances);
  waiting.set(file, guarded);
  return true;
}

/** Its option for transformers would not do: other options make a second instance, which reports each error again. */
function adapt(instances: Instances): void {
  const { getEmitOutput } = instances;
  adapted.add(instances);
  instances.getEmitOutput = (instance, file) => {
    const guarded = waiting.get(resolve(file));
    if (!guarded) return getEmitOutput(instance, file);
    const { compiler, transformers, languageService } = instance;
    const ours = guardingTransformer(
      compiler,
      () => languageService?.getProgram() ?? instance.program,
      () => guarded.code,
    );
    instance.transformers = { ...transformers, before: [ours, ...(transformers?.before ?? [])] };
    try {
      return getEmitOutput(instance, file).map((it) => ({ ...it, text: mappedBack(it.name, it.text, guarded.map) }));
    } finally {
      instance.transformers = transformers;
      waiting.delete(resolve(file));
    }
  };
}
