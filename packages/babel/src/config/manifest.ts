import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { up } from "empathic/walk";
import { itemAt, TypewardenError } from "@typewarden/shape";

export interface Manifest {
  file: string;
  folder: string;
  content: { name?: unknown; type?: unknown; workspaces?: unknown; typewarden?: unknown };
  isWorkspaceRoot: boolean;
}

const known = new Map<string, { stamp: string; manifest: Manifest }>();

function manifestIn(folder: string): Manifest | undefined {
  const file = join(folder, "package.json");
  const stats = existsSync(file) ? statSync(file) : undefined;
  if (!stats?.isFile()) return undefined;
  const stamp = `${stats.mtimeMs} ${stats.ctimeMs} ${stats.size}`;
  const latest = known.get(file);
  if (latest?.stamp === stamp) return latest.manifest;
  const content = parse(file);
  const isWorkspaceRoot = Boolean(content.workspaces) || existsSync(join(folder, "pnpm-workspace.yaml"));
  const manifest = { file, folder, content, isWorkspaceRoot };
  known.set(file, { stamp, manifest });
  return manifest;
}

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
    const manifest = manifestIn(folder);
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
