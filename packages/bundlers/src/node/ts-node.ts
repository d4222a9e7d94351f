// ts-node checks the types of what it compiles, and must go on checking the text that was written.
import { createRequire } from "node:module";
import { resolve } from "node:path";
import type { TS } from "@typewarden/babel";
import { guardingTransformer } from "../typescript/transformer.js";
import type { Source } from "./compile.js";

const INSTANCE = Symbol.for("ts-node.register.instance");

interface Service {
  ts: typeof TS;
  transpileOnly: boolean;
  options: { transformers?: TS.CustomTransformers | ((program: TS.Program) => TS.CustomTransformers) };
  compile(code: string, file: string, lineOffset?: number): string;
}

/** The guarded sources that are on their way to ts-node. There is no such list without it. */
let sources: Map<string, Source> | undefined;

export function noteLoading(source: Source): void {
  if (source.code !== source.written) sources?.set(source.file, source);
}

/** It works whether ts-node was loaded before us or comes later. */
export function followTsNode(): void {
  let current: Service | undefined;
  const follow = (service: Service | undefined) => {
    current = service;
    if (service && !service.transpileOnly) addGuardsTo(service, (sources ??= new Map()));
    // Its own mapping of stacks would end at the guarded text. Node's goes by the maps that we have chained.
    if (service) Error.prepareStackTrace = undefined as never;
  };
  follow(Reflect.get(process, INSTANCE));
  Object.defineProperty(process, INSTANCE, { configurable: true, get: () => current, set: follow });
}

/** A service takes transformers only as it is made, so a second one with the same options does its work. */
function addGuardsTo(service: Service, guarded: Map<string, Source>): void {
  const { ts, options } = service;
  const transformers = (program: TS.Program): TS.CustomTransformers => {
    const theirs = typeof options.transformers === "function" ? options.transformers(program) : options.transformers;
    const ours = guardingTransformer(
      ts,
      () => program,
      ({ fileName }) => guarded.get(resolve(fileName))?.code,
    );
    return { ...theirs, before: [ours, ...(theirs?.before ?? [])] };
  };
  const withGuards = loadedTsNode().create({ ...options, transformers });
  service.compile = (code, file, lineOffset) => {
    const source = guarded.get(file);
    try {
      return withGuards.compile(code === source?.code ? source.written : code, file, lineOffset);
    } finally {
      guarded.delete(file);
    }
  };
}

/** The copy that made the service, which may be a global one. */
function loadedTsNode(): { create(options: Service["options"]): Service } {
  const main = Object.keys(require.cache).find((file) => /[\\/]ts-node[\\/]dist[\\/]index\.js$/.test(file));
  return createRequire(resolve("package.json"))(main ?? "ts-node");
}
