// Small projects as their owners have them before `init`. Each prints the title of the post in the variable REPLY.
import { realpathSync } from "node:fs";
import { parse } from "node:path";
import { packageFolder, scratch, tool } from "./project.js";

const posts = `export interface Post {
  title: string;
}

export function load(): Post {
  return JSON.parse(process.env.REPLY ?? "");
}
`;

const documentedPosts = `/** @returns {{ title: string }} */
export function load() {
  return JSON.parse(process.env.REPLY ?? "");
}
`;

const main = (from) => `import { load } from "${from}";\n\nconsole.log("Title: " + load().title);\n`;

const testOf = (from, runner) => `import assert from "node:assert";
${runner ? `import { it } from "${runner}";\n` : ""}import { load } from "${from}";

it("loads a post", () => assert.ok("title" in load()));
`;

const tsconfig = (more, include) => ({
  compilerOptions: { strict: true, target: "es2022", module: "preserve", skipLibCheck: true, types: ["node"], ...more },
  ...(include && { include }),
});

const inTypeScript = {
  "src/posts.ts": posts,
  "src/main.ts": main("./posts"),
  "tsconfig.json": tsconfig({ noEmit: true }),
};
const inJavaScript = { "src/posts.js": documentedPosts, "src/main.js": main("./posts.js") };
const forNode = (types) =>
  tsconfig({ module: "nodenext", rootDir: "src", outDir: "dist", types: ["node", ...types] }, ["src"]);

const start = "node dist/main.js";
const buildAndStart = "npm run build && npm start";

function next(name, flag) {
  // The tools are linked from another folder, which Turbopack must be allowed to see.
  const top = JSON.stringify(parse(scratch.tooled).root);
  return {
    name,
    scripts: { dev: `next dev${flag}`, build: `next build${flag}`, start: "next start", test: "jest" },
    files: {
      "src/posts.ts": posts,
      "src/posts.test.ts": testOf("./posts", "@jest/globals"),
      "tsconfig.json": tsconfig({
        noEmit: true,
        jsx: "react-jsx",
        moduleResolution: "bundler",
        lib: ["dom", "esnext"],
        allowJs: true,
        incremental: false,
        esModuleInterop: true,
        resolveJsonModule: true,
        isolatedModules: true,
      }),
      "jest.config.js": 'const nextJest = require("next/jest");\n\nmodule.exports = nextJest({ dir: "." })({});\n',
      "next.config.ts": `import type { NextConfig } from "next";

const config: NextConfig = {
  outputFileTracingRoot: ${top},
  generateBuildId: () => "same",
  typescript: { ignoreBuildErrors: true },
  agentRules: false,
  experimental: { cpus: 1, agentUpgrade: false },
};

export default config;
`,
      "src/app/route.ts": `import { load } from "../posts";

export const dynamic = "force-dynamic";
export const GET = () => new Response("Title: " + load().title);
`,
    },
    output: ".next/server/**/*.js",
    isServer: true,
    shows: ["npm test", "npm run dev"],
  };
}

function nest(name, webpack) {
  return {
    name,
    scripts: { build: "nest build", dev: "nest start", start, test: "jest" },
    files: {
      "src/posts.ts": posts,
      "src/posts.spec.ts": testOf("./posts"),
      "src/main.ts": `import { Injectable, Module } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { load } from "./posts";

@Injectable()
class Posts {
  load = load;
}

@Module({ providers: [Posts] })
class App {
  constructor(posts: Posts) {
    console.log("Title: " + posts.load().title);
  }
}

void NestFactory.createApplicationContext(App, { logger: false });
`,
      "tsconfig.json": tsconfig(
        {
          ...forNode(["jest"]).compilerOptions,
          module: "commonjs",
          esModuleInterop: true,
          experimentalDecorators: true,
          emitDecoratorMetadata: true,
        },
        ["src"],
      ),
      "nest-cli.json": { sourceRoot: "src", compilerOptions: { deleteOutDir: true, webpack } },
      // Nest would leave out the packages in the project's own node_modules, and the tools are not there.
      ...(webpack && {
        "webpack.config.js":
          "module.exports = (options) => ({ ...options, externals: /^@nestjs/, externalsType: 'commonjs' });\n",
      }),
      "jest.config.json": { rootDir: "src", transform: { "^.+\\.ts$": "ts-jest" } },
    },
    shows: ["npm test", "npm run dev"],
    checksTypes: true,
  };
}

/**
 * `shows` are the commands that must report a bad reply under `check`, and `output` is what the build ships. `checksTypes`
 * says that the tests fail on a type error. `npm test` has time only for the stacks with `isCore`.
 */
export const stacks = [
  {
    name: "Vite and Vitest",
    isCore: true,
    type: "module",
    scripts: { build: "vite build --ssr src/main.ts", start, test: "vitest run" },
    files: {
      ...inTypeScript,
      "src/posts.test.ts": testOf("./posts", "vitest"),
      "vite.config.ts": 'import { defineConfig } from "vite";\n\nexport default defineConfig({ plugins: [] });\n',
    },
  },
  { ...next("Next.js with Turbopack and Jest", ""), isCore: true },
  next("Next.js with webpack and Jest", " --webpack"),
  { ...nest("Nest and ts-jest", false), isCore: true },
  nest("Nest with webpack", true),
  {
    name: "tsc and Node's test runner",
    isCore: true,
    type: "module",
    scripts: { build: "tsc", start, pretest: "npm run build", test: "node --test dist/posts.test.js" },
    files: {
      "src/posts.ts": posts,
      "src/main.ts": main("./posts.js"),
      "src/posts.test.ts": testOf("./posts.js", "node:test"),
      "tsconfig.json": forNode([]),
    },
    checksTypes: true,
  },
  {
    name: "ts-node and Mocha",
    scripts: { dev: "ts-node src/main.ts", start: "ts-node -T src/main.ts", test: "mocha" },
    files: {
      ...inTypeScript,
      "src/posts.test.ts": testOf("./posts"),
      "tsconfig.json": forNode(["mocha"]),
      ".mocharc.json": { require: "ts-node/register", spec: "src/*.test.ts" },
    },
    shows: ["npm test", "npm run dev"],
    checksTypes: true,
  },
  {
    name: "tsx",
    type: "module",
    scripts: { start: "tsx src/main.ts", test: "npm run unit", unit: "tsx --test src/posts.test.ts" },
    files: { ...inTypeScript, "src/posts.test.ts": testOf("./posts", "node:test") },
    shows: ["npm test", "npm run start:guarded"],
  },
  {
    name: "Babel and Jest",
    scripts: { build: "babel src --out-dir dist", start, test: "jest src" },
    files: {
      ...inJavaScript,
      "src/posts.test.js": testOf("./posts"),
      "babel.config.json": { presets: [["@babel/preset-env", { targets: { node: "20" } }]] },
    },
  },
  {
    name: "Babel alone",
    scripts: { build: "babel src --out-dir dist", start, test: buildAndStart },
    files: { ...inJavaScript, ".babelrc": { presets: [["@babel/preset-env", { targets: { node: "20" } }]] } },
  },
  {
    name: "webpack and ts-loader",
    scripts: { build: "webpack", start, test: buildAndStart },
    files: {
      ...inTypeScript,
      "tsconfig.json": tsconfig({ rootDir: "src" }, ["src"]),
      "webpack.config.js": `module.exports = {
  mode: "production",
  target: "node",
  entry: "./src/main.ts",
  resolve: { extensions: [".ts", ".js"] },
  module: { rules: [{ test: /\\.ts$/, loader: "ts-loader" }] },
};
`,
    },
    checksTypes: true,
  },
  {
    name: "Rollup",
    type: "module",
    scripts: { build: "rollup -c", start, test: buildAndStart },
    files: {
      ...inJavaScript,
      "rollup.config.js": 'export default { input: "src/main.js", output: { dir: "dist" } };\n',
    },
  },
  {
    name: "Rolldown, with a shared config",
    type: "module",
    scripts: { build: "rolldown -c", start, test: buildAndStart },
    files: {
      ...inTypeScript,
      "shared.js": 'export const program = (input) => ({ input, platform: "node", output: { dir: "dist" } });\n',
      "rolldown.config.js": 'import { program } from "./shared.js";\n\nexport default program("src/main.ts");\n',
    },
  },
  {
    name: "esbuild",
    scripts: { build: "node build.mjs", start, test: buildAndStart },
    files: {
      ...inTypeScript,
      "build.mjs": `import { build } from "esbuild";

await build({ entryPoints: ["src/main.ts"], bundle: true, platform: "node", outdir: "dist" });
`,
    },
  },
  {
    name: "Rspack",
    scripts: { build: "node build.js", start, test: buildAndStart },
    files: {
      ...inJavaScript,
      "rspack.config.js": 'module.exports = { mode: "production", target: "node", entry: "./src/main.js" };\n',
      "build.js": 'require("@rspack/core").rspack(require("./rspack.config.js"), () => {});\n',
    },
  },
  {
    name: "Metro",
    scripts: {
      build: "metro build src/main.ts --out dist/main.js",
      start: "node run.js",
      test: "npm run build -- --dev && npm start",
    },
    files: {
      ...inTypeScript,
      "dist/main.js": "",
      "run.js": 'require("node:vm").runInThisContext(require("node:fs").readFileSync("dist/main.js", "utf8"));\n',
      "babel.config.json": { presets: [["module:@react-native/babel-preset", { enableBabelRuntime: false }]] },
      "metro.config.js": `const linked = ${JSON.stringify({ typewarden: packageFolder, "metro-runtime": realpathSync(tool("metro-runtime")) })};

module.exports = {
  watchFolders: Object.values(linked),
  maxWorkers: 1,
  resolver: { useWatchman: false, extraNodeModules: linked },
  cacheStores: ({ FileStore }) => [new FileStore({ root: __dirname + "/node_modules/.cache/metro" })],
};
`,
    },
  },
  {
    name: "Bun",
    scripts: { dev: "bun src/main.ts", start: "bun --no-install src/main.ts", test: "bun test" },
    files: { ...inTypeScript, "src/posts.test.ts": testOf("./posts", "bun:test") },
    shows: ["npm test", "npm run dev"],
  },
];
