// The steps of `import`, shared by Node's synchronous hooks and by those that run on a thread.
import type { LoadFnOutput, LoadHookContext, ResolveFnOutput, ResolveHookContext } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { TYPESCRIPT_FILE } from "../files.js";
import { joinedRuntime } from "../hosts/runtime-files.js";
import { mappedThrough } from "../source-maps.js";
import { hasCompiler } from "./compiler.js";
import { isChanged, isOutputFor } from "./foreign-output.js";
import { NODE_FORMATS } from "./format.js";
import type { Loader } from "./loader.js";
import { isCompiled } from "./project.js";
import { OWN_SPECIFIER, preferredFile, sourceAt } from "./resolve.js";
import { noteLoading } from "./ts-node.js";

const NOT_FOUND = new Set(["ERR_MODULE_NOT_FOUND", "ERR_UNSUPPORTED_DIR_IMPORT"]);

let entryUrl: string | undefined;

/** What to ask Node for first. A project's own compiler has its own rules. */
export function firstRequest(specifier: string, context: ResolveHookContext): string {
  return hasCompiler() ? specifier : preferredRequest(specifier, context);
}

function preferredRequest(specifier: string, { parentURL }: ResolveHookContext): string {
  if (!parentURL?.startsWith("file:") || /^(?:file|data|https?):/.test(specifier)) return specifier;
  const [, path = specifier, suffix = ""] = /^(.[^?#]*)(.*)$/.exec(specifier) ?? [];
  const file = preferredFile(path, fileURLToPath(parentURL));
  return file ? pathToFileURL(file).href + suffix : specifier;
}

/** What to ask for when that failed. Throws the failure if there is nothing. */
export function secondRequest(
  error: unknown,
  specifier: string,
  context: ResolveHookContext,
): [string, ResolveHookContext] {
  const { code = "", url } = error as { code?: string; url?: string };
  if (!NOT_FOUND.has(code)) throw error;
  if (OWN_SPECIFIER.test(specifier)) return [specifier, { ...context, parentURL: pathToFileURL(__filename).href }];
  const preferred = preferredRequest(specifier, context);
  if (preferred !== specifier) return [preferred, context];
  const file = url && sourceAt(fileURLToPath(url));
  if (!file) throw error;
  const { search, hash } = new URL(url);
  return [pathToFileURL(file).href + search + hash, context];
}

export function finishResolving(result: ResolveFnOutput, specifier: string, parentURL?: string): ResolveFnOutput {
  if (parentURL === undefined) entryUrl ??= result.url;
  // TypeScript lets JSON be imported without the attribute that Node asks for.
  const needsAttribute = result.url.endsWith(".json") && TYPESCRIPT_FILE.test(parentURL ?? "");
  if (needsAttribute) return { ...result, importAttributes: { type: "json" } };
  return { ...result, url: joinedRuntime(specifier, result.url, (path) => pathToFileURL(path).href) };
}

/** The two halves of a `load` hook, around its call of the next one. */
interface Loading {
  context: LoadHookContext & { source: string };
  /** Gives nothing for plain CommonJS, which is left to Node, as that passes it on to `require`. */
  finish(next: LoadFnOutput): LoadFnOutput | undefined;
}

/** Node takes a `source` in the context for the file's text. So each later hook, such as tsx's, gets the guarded one. */
export function beginLoading(url: string, context: LoadHookContext, loader: Loader): Loading | undefined {
  const file = url.startsWith("file:") ? fileURLToPath(url) : undefined;
  if (!file || !isCompiled(file)) return undefined;
  const source = loader.source(file);
  noteLoading(source);
  return {
    context: { ...context, source: source.code, format: context.format ?? NODE_FORMATS[source.format] },
    finish(next) {
      const code = typeof next.source === "string" ? next.source : next.source && new TextDecoder().decode(next.source);
      // CommonJS that comes from a hook would not pass through `require`, where its compiler and its guards are.
      const isForRequire = hasCompiler() && next.format?.startsWith("commonjs");
      // A test runner's mock has a query in its URL, and is taken as it comes although it lacks the guards.
      if (code && !isForRequire && (isOutputFor(source, code) || (url.includes("?") && isChanged(source, code)))) {
        return { ...next, source: mappedThrough(source, code, url) };
      }
      const own = loader.forImport(source, url === entryUrl);
      return own === undefined ? undefined : { ...next, format: "module", source: own };
    },
  };
}
