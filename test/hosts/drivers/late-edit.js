import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";

/** Our plugin for a bundler, with what it takes to write a file once, just after the first module is guarded. */
export function withLateEdit(entry, plugin, { file, text }) {
  let isMade = false;
  function edit() {
    if (isMade) return;
    isMade = true;
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text);
    console.log("The late edit is made.");
  }

  if (entry === "webpack" || entry === "rspack") {
    const onCompilation = (compilation) => compilation.hooks.succeedModule.tap("edit", edit);
    return [plugin, { apply: (compiler) => compiler.hooks.compilation.tap("edit", onCompilation) }];
  }
  const transform = { order: "pre", filter: { id: /main\.ts$/ }, handler: edit };
  if (entry !== "esbuild") return [plugin, { name: "edit", enforce: "pre", transform }];

  // esbuild runs nothing between a plugin's answer and its own look at the files to watch.
  const thenEdit = (load) => (module) => {
    const result = load(module);
    edit();
    return result;
  };
  const setup = (build) => plugin.setup({ ...build, onLoad: (filter, load) => build.onLoad(filter, thenEdit(load)) });
  return [{ ...plugin, setup }];
}
