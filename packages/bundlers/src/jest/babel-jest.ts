import { createRequire } from "node:module";
import { join } from "node:path";
import type { TransformOptions } from "@babel/core";
import { memoize } from "@typewarden/babel";
import { attempt, TypewardenError } from "@typewarden/shape";

export type TransformEntry = [pattern: string, path: string, options: object];

/** What Jest tells a transformer. */
export interface JestContext {
  config: { cwd: string; rootDir: string; transform?: TransformEntry[] };
  configString: string;
  instrument: boolean;
  supportsStaticESM: boolean;
}

export interface JestTransformer {
  canInstrument?: boolean;
  getCacheKey?(code: string, file: string, context: JestContext): string;
  process(code: string, file: string, context: JestContext): { code: string; map?: unknown };
}

/** The Babel tools that come with the project's Jest. */
export interface JestTools {
  babel: typeof import("@babel/core");
  istanbulPlugin: string;
  hoistPlugin: string;
  createTransformer(options: TransformOptions): JestTransformer;
}

export const jestToolsOf = memoize((rootDir: string) => toolsAround(findBabelJest(rootDir)));

/** A preset may bring a babel-jest of its own. */
export const toolsAround = memoize((babelJest: string): JestTools => {
  const load = createRequire(babelJest);
  return {
    babel: load("@babel/core"),
    createTransformer: load(babelJest).createTransformer,
    istanbulPlugin: load.resolve("babel-plugin-istanbul"),
    hoistPlugin: createRequire(load.resolve("babel-preset-jest")).resolve("babel-plugin-jest-hoist"),
  };
});

/** Under pnpm, a project sees only what it depends on itself, so the way there may lead through Jest. */
function findBabelJest(rootDir: string): string {
  const routes = [["babel-jest"], ["jest", "jest-cli", "jest-config", "babel-jest"]];
  for (const start of [join(rootDir, "package.json"), process.argv[1] ?? __filename, __filename]) {
    for (const route of routes) {
      const found = attempt(() => route.reduce((from, name) => createRequire(from).resolve(name), start));
      if (found) return found;
    }
  }
  throw new TypewardenError(
    "no-babel-jest",
    `typewarden/jest needs babel-jest, which ${rootDir} cannot resolve. Install it: npm install --save-dev babel-jest`,
  );
}
