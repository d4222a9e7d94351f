// Runs one task on one build of a package, and writes the results to a file.
import { writeFileSync } from "node:fs";
import "./observer.js";
import { loadPackage, loadWorkload } from "./packages.js";

const tasks = {
  async workload(pkg, folder) {
    const { scenarios } = await loadWorkload(pkg, folder);
    const results = {};
    for (const [name, run] of Object.entries(scenarios)) results[name] = JSON.stringify(await run(), withCollections);
    return results;
  },

  tests: (pkg, folder) => pkg.test?.(folder) ?? {},

  async wrongCall(pkg, folder) {
    const { library } = await loadWorkload(pkg, folder);
    try {
      await pkg.wrongCall.call(library);
    } catch {
      // In warn mode the package goes on with the wrong value, and may well fail on it.
    }
    return {};
  },
};

function withCollections(_, value) {
  if (value instanceof Map || value instanceof Set) return [...value];
  return typeof value === "bigint" ? `${value}n` : value;
}

const [task, definition, folder, output] = process.argv.slice(2);
writeFileSync(output, JSON.stringify(await tasks[task](await loadPackage(definition), folder)));
