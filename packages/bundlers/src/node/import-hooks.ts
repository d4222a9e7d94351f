import { fileURLToPath, pathToFileURL } from "node:url";
import { TYPESCRIPT_FILE } from "../files.js";
import { joinedRuntime } from "../hosts/runtime-files.js";
import type { Loader } from "./loader.js";
import { isCompiled } from "./project.js";
import { OWN_SPECIFIER, preferredFile, sourceAt } from "./resolve.js";

// The steps of `import`, shared by Node's synchronous hooks and by those that run on a thread.

export interface ResolveContext {
  parentURL?: string | undefined;
}

export interface Resolution {
  url: string;
  importAttributes?: Record<string, string | undefined> | undefined;
}

const NOT_FOUND = new Set(["ERR_MODULE_NOT_FOUND", "ERR_UNSUPPORTED_DIR_IMPORT"]);

let entryUrl: string | undefined;

/** What to ask Node for first. */
export function firstRequest(specifier: string, { parentURL }: ResolveContext): string {
  if (!parentURL?.startsWith("file:") || /^(?:file|data|https?):/.test(specifier)) return specifier;
  const [, path = specifier, suffix = ""] = /^(.[^?#]*)(.*)$/.exec(specifier) ?? [];
  const file = preferredFile(path, fileURLToPath(parentURL));
  return file ? pathToFileURL(file).href + suffix : specifier;
}

/** What to ask for when that failed. Throws the failure if there is nothing. */
export function secondRequest<Context extends ResolveContext>(
  error: unknown,
  specifier: string,
  context: Context,
): [string, Context] {
  const { code = "", url } = error as { code?: string; url?: string };
  if (!NOT_FOUND.has(code)) throw error;
  if (OWN_SPECIFIER.test(specifier)) return [specifier, { ...context, parentURL: pathToFileURL(__filename).href }];
  const file = url && sourceAt(fileURLToPath(url));
  if (!file) throw error;
  const { search, hash } = new URL(url);
  return [pathToFileURL(file).href + search + hash, context];
}

export function finishResolving<Result extends Resolution>(
  result: Result,
  specifier: string,
  { parentURL }: ResolveContext,
): Result {
  if (parentURL === undefined) entryUrl ??= result.url;
  // TypeScript lets JSON be imported without the attribute that Node asks for.
  const needsAttribute = result.url.endsWith(".json") && TYPESCRIPT_FILE.test(parentURL ?? "");
  if (needsAttribute) return { ...result, importAttributes: { type: "json" } };
  return { ...result, url: joinedRuntime(specifier, result.url, (path) => pathToFileURL(path).href) };
}

/** The result of a `load` hook, or none if the module is left to Node. */
export function loadImport(
  url: string,
  loader: Loader,
): { format: "module"; source: string; shortCircuit: true } | undefined {
  if (!url.startsWith("file:")) return undefined;
  const file = fileURLToPath(url);
  const source = isCompiled(file) ? loader.forImport(file, url === entryUrl) : undefined;
  return source === undefined ? undefined : { format: "module", source, shortCircuit: true };
}
