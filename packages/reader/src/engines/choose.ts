import { normalize } from "node:path";
import { type Diagnostic, TypewardenError } from "@typewarden/shape";
import { oncePerPass, textOf } from "../disk/disk.js";
import { isJavaScript } from "../disk/paths.js";
import type { InstalledTypeScript } from "../project/installed.js";
import type { Project } from "../project/project.js";
import type { Reading, ReadRequest } from "../request.js";
import type { Engine } from "./engine.js";
import { hasDroppedJsDoc } from "./native/dropped-jsdoc.js";
import { nativeEngine } from "./native/engine.js";
import { tsMorphEngine } from "./ts-morph/engine.js";

/** The installs of TypeScript whose checker has failed in this process. */
const failed = new Set<string>();

/** Reads with the engine that suits the project, and again with ts-morph if the native one fails. */
export function withEngine<Result extends Pick<Reading, "diagnostics">>(
  wish: ReadRequest["engine"],
  project: Project,
  readWith: (engine: Engine) => Result,
): Result & Pick<Reading, "engine"> {
  const read = (engine: Engine) => ({ ...readWith(engine), engine: engine.name });
  const typescript = soundNativeFor(wish, project);
  if (!typescript) return read(tsMorphEngine());
  try {
    return read(nativeEngine(typescript));
  } catch (error) {
    if (error instanceof TypewardenError) throw error;
    const reading = read(tsMorphEngine());
    failed.add(typescript.folder);
    return { ...reading, diagnostics: [...reading.diagnostics, failureWarning(typescript, error)] };
  }
}

function soundNativeFor(wish: ReadRequest["engine"], project: Project): InstalledTypeScript | undefined {
  const typescript = nativeFor(wish, project);
  return typescript && !failed.has(typescript.folder) ? typescript : undefined;
}

function nativeFor(wish: ReadRequest["engine"], project: Project): InstalledTypeScript | undefined {
  if (wish === "ts-morph") return undefined;
  const { typescript } = project;
  const hasApi = typescript && (typescript.major > 7 || (typescript.major === 7 && typescript.minor >= 1));
  // A checker in another process cannot see the packages of Yarn's Plug'n'Play.
  if (wish === "auto") return hasApi && !process.versions.pnp && !usesDroppedJsDoc(project) ? typescript : undefined;
  if (hasApi) return typescript;
  throw new TypewardenError(
    "no-native-engine",
    `The option engine: "native" needs TypeScript 7.1 or later, but ${normalize(project.folder)} has ` +
      `${typescript ? `version ${typescript.version}` : "none"}. Install typescript@7, or set engine to "auto".`,
  );
}

function usesDroppedJsDoc({ digest, roots }: Project): boolean {
  return oncePerPass(`dropped JSDoc ${digest}`, () =>
    roots.some((file) => isJavaScript(file) && hasDroppedJsDoc(textOf(file) ?? "")),
  );
}

function failureWarning({ version }: InstalledTypeScript, error: unknown): Diagnostic {
  const [cause] = (error instanceof Error ? error.message : String(error)).split("\n");
  const message = `The checker of TypeScript ${version} failed (${cause}). Types are read with ts-morph from here on.`;
  return { severity: "warning", code: "engine-failed", message, line: 1, column: 1 };
}
