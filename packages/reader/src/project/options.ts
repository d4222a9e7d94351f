import type { CompilerOptions } from "./config-json.js";

/** For code with no config. Each file is a module, as it is for Node and the bundlers. */
export const DEFAULT_OPTIONS: CompilerOptions = {
  strict: true,
  target: "esnext",
  module: "preserve",
  moduleResolution: "bundler",
  moduleDetection: "force",
  jsx: "preserve",
  types: ["node"],
};

/** For JavaScript with no config and no sign of a browser. */
export const SERVER_OPTIONS: CompilerOptions = { ...DEFAULT_OPTIONS, lib: ["esnext"] };

/** We only ask about types: nothing is emitted or traced, and referenced projects need not be built. */
const FORCED: CompilerOptions = {
  allowJs: true,
  noEmit: true,
  traceResolution: false,
  disableSourceOfProjectReferenceRedirect: false,
};

/** Writes out the defaults of the project's own TypeScript, where they differ from those of our engines. */
export function effectiveOptions(written: CompilerOptions, installedMajor: number | undefined): CompilerOptions {
  const options = { ...written };
  for (const name of ["target", "module", "moduleResolution"]) {
    if (typeof options[name] === "string") options[name] = options[name].toLowerCase();
  }
  return { jsx: "preserve", ...defaultsFor(options, installedMajor), ...options, ...FORCED };
}

function defaultsFor(options: CompilerOptions, major: number | undefined): CompilerOptions {
  if (major !== undefined && major <= 5) return defaultsOfVersion5(options);
  // When nothing tells which compiler the config is for, take the reading that cannot raise a false alarm.
  if (major === undefined || (major >= 7 && predatesVersion7(options))) return { strict: false, types: ["*"] };
  return {};
}

function defaultsOfVersion5(options: CompilerOptions): CompilerOptions {
  const followsNode = String(options.module).startsWith("node");
  const target = options.target ?? (followsNode ? "esnext" : "es5");
  const module = options.module ?? (target === "es5" || target === "es3" ? "commonjs" : "es2015");
  const moduleResolution = followsNode ? module : module === "commonjs" ? "node10" : "bundler";
  return {
    strict: false,
    types: ["*"],
    libReplacement: true,
    target,
    module,
    ...(!followsNode && { moduleResolution }),
  };
}

/** Whether the options hold one that TypeScript 7 has dropped. */
function predatesVersion7({ baseUrl, outFile, target, module, moduleResolution }: CompilerOptions): boolean {
  const dropped = /^(es[35]|amd|umd|system|none|node|node10|classic)$/;
  return (
    (baseUrl ?? outFile) !== undefined || [target, module, moduleResolution].some((it) => dropped.test(String(it)))
  );
}
