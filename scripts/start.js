// Builds examples/server-data with babel.config.js and runs it, with guards and then for production.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { installAndBuild, root, run } from "./setup.js";

installAndBuild();
const { transformFileAsync } = await import("@babel/core");
const example = join(root, "examples/server-data");
delete process.env.TYPEWARDEN;

async function buildAndRun(envName) {
  const built = {};
  mkdirSync(join(example, "dist"), { recursive: true });
  for (const name of ["main", "server", "users"]) {
    const options = { cwd: root, envName, sourceMaps: true, sourceFileName: `../${name}.ts` };
    const { code, map } = await transformFileAsync(join(example, `${name}.ts`), options);
    writeFileSync(join(example, `dist/${name}.js`), `${code}\n//# sourceMappingURL=${name}.js.map\n`);
    writeFileSync(join(example, `dist/${name}.js.map`), JSON.stringify(map));
    built[name] = code;
  }
  run(process.execPath, ["--enable-source-maps", join(example, "dist/main.js")]);
  return built;
}

console.log("\n1. With guards, the bad reply is caught where it enters the program:\n");
await buildAndRun("development");

console.log("\n2. Built for production, the same program lets it through:\n");
const { users } = await buildAndRun("production");

console.log(`\n3. That build holds nothing of Typewarden. This is all of its users.js:\n\n${users}\n`);
