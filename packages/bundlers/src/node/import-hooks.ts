// The hooks of `import`. They serve as Node's synchronous hooks, and as those that run on a thread and get promises.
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

type Answer<Output> = Output | Promise<Output>;
type Next<Context, Output> = (name: string, context: Context) => Answer<Output>;

export function resolve(
  specifier: string,
  context: ResolveHookContext,
  next: Next<ResolveHookContext, ResolveFnOutput>,
) {
  const original = { ...context };
  const finish = (result: ResolveFnOutput) => finishResolving(result, specifier, original.parentURL);
  const retry = (error: unknown) => after(next(...secondRequest(error, specifier, original)), finish);
  try {
    // A project's own compiler has its own rules.
    return after(next(hasCompiler() ? specifier : preferredRequest(specifier, context), context), finish, retry);
  } catch (error) {
    return retry(error);
  }
}

function after<From, To>(
  answer: Answer<From>,
  use: (it: From) => Answer<To>,
  recover?: (error: unknown) => Answer<To>,
) {
  return answer instanceof Promise ? answer.then(use, recover) : use(answer);
}

function preferredRequest(specifier: string, { parentURL }: ResolveHookContext): string {
  if (!parentURL?.startsWith("file:") || /^(?:file|data|https?):/.test(specifier)) return specifier;
  const [, path = specifier, suffix = ""] = /^(.[^?#]*)(.*)$/.exec(specifier) ?? [];
  const file = preferredFile(path, fileURLToPath(parentURL));
  return file ? pathToFileURL(file).href + suffix : specifier;
}

/** What to ask for when that failed. Throws the failure if there is nothing. */
function secondRequest(error: unknown, specifier: string, context: ResolveHookContext): [string, ResolveHookContext] {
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

function finishResolving(result: ResolveFnOutput, specifier: string, parentURL?: string): ResolveFnOutput {
  if (parentURL === undefined) entryUrl ??= result.url;
  // TypeScript lets JSON be imported without the attribute that Node asks for.
  const needsAttribute = result.url.endsWith(".json") && TYPESCRIPT_FILE.test(parentURL ?? "");
  if (needsAttribute) return { ...result, importAttributes: { type: "json" } };
  return { ...result, url: joinedRuntime(specifier, result.url, (path) => pathToFileURL(path).href) };
}

/** Node takes a `source` in the context for the file's text. So each later hook, such as tsx's, gets the guarded one. */
export function load(loader: Loader, url: string, context: LoadHookContext, next: Next<object, LoadFnOutput>) {
  const file = url.startsWith("file:") ? fileURLToPath(url) : undefined;
  if (!file || !isCompiled(file)) return next(url, context);
  const original = { source: undefined, ...context };
  const source = loader.source(file);
  noteLoading(source);
  const format = context.format ?? NODE_FORMATS[source.format];
  return after(next(url, { ...context, source: source.code, format }), (loaded) => {
    const code =
      typeof loaded.source === "string" ? loaded.source : loaded.source && new TextDecoder().decode(loaded.source);
    // CommonJS that comes from a hook would not pass through `require`, where its compiler and its guards are.
    const isForRequire = hasCompiler() && loaded.format?.startsWith("commonjs");
    // A test runner's mock has a query in its URL, and is taken as it comes although it lacks the guards.
    if (code && !isForRequire && (isOutputFor(source, code) || (url.includes("?") && isChanged(source, code)))) {
      return { ...loaded, source: mappedThrough(source, code, url) };
    }
    const own = loader.forImport(source, url === entryUrl);
    // Plain CommonJS is left to Node, which passes it on to `require`.
    return own === undefined ? next(url, original) : { ...loaded, format: "module" as const, source: own };
  });
}
