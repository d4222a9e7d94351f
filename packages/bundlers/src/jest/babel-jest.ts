import type { TransformOptions } from "@babel/core";
import { createRequire } from "node:module";
import { join } from "node:path";
import { TypewardenError } from "@typewarden/shape";

/** What Jest tells a transformer. */
export interface JestContext {
  config: { cwd: string; rootDir: string };
  instrument: boolean;
  supportsStaticESM: boolean;
}

export interface BabelJest {
  getCacheKey(code: string, file: string, context: JestContext): string;
  process(code: string, file: string, context: JestContext): { code: string; map?: unknown };
}

/** The Babel tools that come with the project's Jest. */
export interface JestTools {
  babel: typeof import("@babel/core");
  istanbulPlugin: string;
  createTransformer(options: TransformOptions): BabelJest;
}

const found = new Map<string, JestTools>();

export function jestToolsOf(rootDir: string): JestTools {
  if (!found.has(rootDir)) {
    const load = createRequire(findBabelJest(rootDir));
    const { createTransformer } = load("babel-jest") as Pick<JestTools, "createTransformer">;
    const babel = load("@babel/core") as JestTools["babel"];
    found.set(rootDir, { babel, createTransformer, istanbulPlugin: load.resolve("babel-plugin-istanbul") });
  }
  return found.get(rootDir)!;
}

/** Under pnpm, a project sees only what it depends on itself, so the way there may lead through Jest. */
function findBabelJest(rootDir: string): string {
  const routes = [["babel-jest"], ["jest", "jest-cli", "jest-config", "babel-jest"]];
  for (const start of [join(rootDir, "package.json"), process.argv[1] ?? __filename, __filename]) {
    for (const route of routes) {
      try {
        return route.reduce((from, name) => createRequire(from).resolve(name), start);
      } catch {
        continue;
      }
    }
  }
  throw new TypewardenError(
    "no-babel-jest",
    `typewarden/jest needs babel-jest, which ${rootDir} cannot resolve. Install it: npm install --save-dev babel-jest`,
  );
}
