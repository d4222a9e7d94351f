import { installAndBuild, run } from "./setup.js";

installAndBuild();
run(process.execPath, ["node_modules/vitest/vitest.mjs", "run", ...process.argv.slice(2)]);
