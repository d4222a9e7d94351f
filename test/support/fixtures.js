import { transformSync } from "@babel/core";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";

const require = createRequire(import.meta.url);
export const root = fileURLToPath(new URL("../..", import.meta.url));
export const plugin = require("typewarden/babel");

const isSource = (name) => /\.[cm]?[jt]sx?$/.test(name) && !name.endsWith(".d.ts");

/** Every folder fixtures/<area>/<name>, with the settings of its fixture.json. */
export const fixtures = readdirSync(join(root, "fixtures"), { withFileTypes: true })
  .filter((area) => area.isDirectory())
  .flatMap(({ name: area }) => readdirSync(join(root, "fixtures", area)).map((name) => `${area}/${name}`))
  .map((name) => {
    const folder = join(root, "fixtures", name);
    const settings = existsSync(join(folder, "fixture.json"))
      ? JSON.parse(readFileSync(join(folder, "fixture.json"), "utf8"))
      : {};
    const files = readdirSync(folder, { recursive: true }).filter(isSource);
    return { name, folder, files: files.map((file) => join(folder, file)), ...settings };
  });

/** Compiles one file as a project would. Without `options` the plugin is left out. */
export function compile(fixture, file, options, { commonjs = false, plugins = [], respell = (text) => text } = {}) {
  const decorators = fixture.decorators ? [["@babel/plugin-proposal-decorators", { version: fixture.decorators }]] : [];
  const lowersClasses = commonjs || fixture.decorators === "legacy";
  const env = { targets: commonjs ? { chrome: "60" } : { chrome: "71" }, modules: commonjs && "commonjs" };
  return transformSync(respell(readFileSync(file, "utf8"), file), {
    filename: file,
    cwd: root,
    configFile: false,
    sourceType: "unambiguous",
    caller: { name: "test", typewarden: JSON.stringify({ showsWarnings: true }) },
    plugins: [...decorators, ...(options ? [[plugin, { ...fixture.options, ...options }]] : []), ...plugins],
    presets: [
      ...(lowersClasses ? [["@babel/preset-env", env]] : []),
      ["@babel/preset-typescript", { allowDeclareFields: true, jsxPragma: "h" }],
      ...(file.endsWith("x") ? [["@babel/preset-react", { pragma: "h" }]] : []),
    ],
  });
}

/** Compiles a fixture into a folder of its own and loads its main module. */
export function loadFixture(fixture, variant, options, how = {}) {
  const out = join(root, ".scratch", "fixtures", variant, fixture.name);
  rmSync(out, { recursive: true, force: true });
  const outcomes = [];
  let main;
  for (const file of fixture.files) {
    const { code, metadata } = compile(fixture, file, options, how);
    const target = join(out, relative(fixture.folder, file)).replace(/\.([cm]?)[jt]sx?$/, ".$1js");
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, code);
    if (relative(out, target).startsWith("main.")) main = target;
    if (metadata.typewarden) outcomes.push(metadata.typewarden);
  }
  writeFileSync(
    join(out, "package.json"),
    JSON.stringify({ name: "fixture", type: how.commonjs ? "commonjs" : "module" }),
  );
  linkPackage(join(root, ".scratch"));
  return { module: require(main), outcomes };
}

/** Lets the code in a folder import this checkout as `typewarden`. */
export function linkPackage(folder) {
  mkdirSync(join(folder, "node_modules"), { recursive: true });
  try {
    symlinkSync(root, join(folder, "node_modules", "typewarden"), "junction");
  } catch (error) {
    if (error.code !== "EEXIST") throw error;
  }
}
