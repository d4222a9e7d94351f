import { resolve } from "node:path";

const input = "src/main.ts";
const output = { file: "dist/main.js", sourcemap: true };

/** Each puts our plugin last, where a plugin that depended on its place would fail. */
export const bundlers = {
  async vite({ production, watch, plugins }) {
    const { build } = await import("vite");
    await build({
      mode: production ? "production" : "development",
      logLevel: "warn",
      plugins: await plugins("vite"),
      build: {
        sourcemap: true,
        minify: production,
        watch: watch ? {} : null,
        lib: { entry: input, formats: ["es"], fileName: "main" },
      },
    });
  },

  async rollup(settings) {
    const { transform } = await import("esbuild");
    const { nodeResolve } = await import("@rollup/plugin-node-resolve");
    const strip = { name: "strip", transform: (code) => transform(code, { loader: "ts", sourcemap: true }) };
    await rollup(settings, [nodeResolve({ extensions: [".ts", ".js"] }), strip]);
  },

  async "@rollup/plugin-typescript"(settings) {
    const { default: typescript } = await import("@rollup/plugin-typescript");
    await rollup(settings, [typescript()]);
  },

  async rolldown({ production, watch, plugins }) {
    const rolldown = await import("rolldown");
    const config = { input, output, plugins: await plugins("rolldown"), transform: { define: defineMode(production) } };
    if (watch) logErrors(rolldown.watch(config));
    else await rolldown.build(config);
  },

  async esbuild({ production, watch, plugins }) {
    const esbuild = await import("esbuild");
    const config = { entryPoints: [input], outfile: output.file, bundle: true, format: "esm", sourcemap: true };
    Object.assign(config, { define: defineMode(production), plugins: await plugins("esbuild") });
    if (watch) await (await esbuild.context(config)).watch();
    else await esbuild.build(config);
  },

  async webpack(settings) {
    await webpack("webpack", settings, [babelLoader()], await settings.plugins("webpack"));
  },

  async "ts-loader"(settings) {
    await webpack("webpack", settings, ["ts-loader"], await settings.plugins("webpack"));
  },

  async "typewarden/loader"(settings) {
    await webpack("webpack", settings, [babelLoader(), "typewarden/loader"], []);
  },

  async "babel-loader"(settings) {
    const envName = settings.production ? "production" : "development";
    const plugins = settings.without ? [] : ["typewarden/babel"];
    const cacheDirectory = settings.cache && resolve(".babel-cache");
    await webpack("webpack", { ...settings, cache: false }, [babelLoader({ plugins, envName, cacheDirectory })], []);
  },

  async rspack(settings) {
    const swc = {
      loader: "builtin:swc-loader",
      options: { jsc: { target: "es2022", parser: { syntax: "typescript" } } },
    };
    await webpack("@rspack/core", settings, [swc], await settings.plugins("rspack"));
  },
};

function defineMode(production) {
  return { "process.env.NODE_ENV": JSON.stringify(production ? "production" : "development") };
}

function logErrors(watcher) {
  watcher.on("event", (event) => event.code === "ERROR" && console.error(event.error.message));
}

async function rollup({ production, watch, plugins }, others) {
  if (production) process.env.NODE_ENV = "production";
  const tool = await import("rollup");
  const config = { input, output, plugins: [...others, ...(await plugins("rollup"))] };
  if (watch) return logErrors(tool.watch(config));
  const bundle = await tool.rollup(config);
  await bundle.write(output);
  await bundle.close();
}

function babelLoader(options) {
  return { loader: "babel-loader", options: { presets: ["@babel/preset-typescript"], ...options } };
}

async function webpack(name, { production, watch, cache }, use, plugins) {
  const { default: create } = await import(name);
  const persistent =
    name === "webpack"
      ? { type: "filesystem", cacheDirectory: resolve(".cache") }
      : { type: "persistent", storage: { type: "filesystem", directory: resolve(".cache") } };
  const compiler = create({
    mode: production ? "production" : "development",
    entry: `./${input}`,
    output: { path: resolve("dist"), filename: "main.js" },
    devtool: "source-map",
    resolve: { extensions: [".ts", ".js"] },
    module: { rules: [{ test: /\.ts$/, use }] },
    plugins,
    ...(cache && { cache: persistent }),
  });
  const report = (error, stats) => {
    console.error(error ?? stats.toString("errors-warnings"));
    if (error || stats.hasErrors()) process.exitCode = 1;
  };
  if (watch) return compiler.watch({}, report);
  await new Promise((done) => compiler.run((error, stats) => compiler.close(() => done(report(error, stats)))));
}
