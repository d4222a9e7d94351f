import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { up } from "empathic/walk";
import { itemAt, TypewardenError } from "@typewarden/shape";
import { perVersion } from "./per-version.js";

export interface Manifest {
  file: string;
  folder: string;
  content: { name?: unknown; type?: unknown; workspaces?: unknown; typewarden?: unknown };
  isWorkspaceRoot: boolean;
}

const manifestAt = perVersion((file, stats): Manifest | undefined => {
  if (!stats?.isFile()) return undefined;
  const content = parse(file);
  const folder = dirname(file);
  const isWorkspaceRoot = Boolean(content.workspaces) || existsSync(join(folder, "pnpm-workspace.yaml"));
  return { file, folder, content, isWorkspaceRoot };
});

function parse(file: string): Manifest["content"] {
  try {
    return Object(JSON.parse(readFileSync(file, "utf8").replace(/^\uFEFF/, ""))) as Manifest["content"];
  } catch (error) {
    throw new TypewardenError("bad-manifest", `${file} could not be read as JSON: ${(error as Error).message}`, file);
  }
}

/** The package.json files that govern a file, nearest first: up to its workspace's root, or else its package's. */
export function manifestsOf(file: string): Manifest[] {
  const found: Manifest[] = [];
  for (const folder of up(dirname(file))) {
    const manifest = manifestAt(join(folder, "package.json"));
    if (manifest) found.push(manifest);
    if (manifest?.isWorkspaceRoot) return found;
  }
  // A package.json with nothing but a "type" marks a folder's module format, not a package.
  const own = found.findIndex(({ content }) => Object.keys(content).join() !== "type");
  return found.slice(0, Math.max(own, 0) + 1);
}

/** The folder that the file names in violations are relative to. */
export function projectRootOf(file: string, cwd = process.cwd()): string {
  return rootOf(file, manifestsOf(file), cwd);
}

export function rootOf(file: string, manifests: Manifest[], cwd: string): string {
  if (manifests.length > 0) return itemAt(manifests, -1).folder;
  const hasConfig = (folder: string) =>
    ["tsconfig.json", "jsconfig.json"].some((name) => existsSync(join(folder, name)));
  return up(dirname(file)).find((folder) => folder === cwd || hasConfig(folder)) ?? dirname(file);
}
