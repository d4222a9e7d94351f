import { parseArgs } from "node:util";
import { installRuntime } from "./harness/build.js";
import { install } from "./harness/install.js";
import { findFaults } from "./harness/judge.js";
import { loadPackage, packageNames } from "./harness/packages.js";
import { corpusFolder } from "./harness/paths.js";
import { describeRun, summarise } from "./harness/report.js";
import { runPackage } from "./harness/run-package.js";

const choices = {
  getters: ["skip", "read"],
  mode: ["adaptive", "bounded", "exhaustive"],
  engine: ["ts-morph", "native"],
};

const usage = `Usage: npm run corpus -- [names] [options]

  names      any of ${packageNames.join(", ")} (default: all)
  --quick    only the packages that CI runs
  --verbose  also show each build warning, and examples of the expected violations
${Object.entries(choices)
  .map(([name, values]) => `  --${name.padEnd(9)}${values.join(" (default) or ")}`)
  .join("\n")}`;

function readArguments() {
  const flags = Object.entries(choices).map(([name, values]) => [name, { type: "string", default: values[0] }]);
  const switches = ["quick", "verbose", "help"].map((name) => [name, { type: "boolean" }]);
  try {
    const { values, positionals } = parseArgs({
      options: Object.fromEntries([...flags, ...switches]),
      allowPositionals: true,
    });
    for (const name of positionals) if (!packageNames.includes(name)) throw new Error(`No package is named ${name}.`);
    for (const [name, allowed] of Object.entries(choices)) {
      if (!allowed.includes(values[name])) throw new Error(`--${name} cannot be ${values[name]}.`);
    }
    return { ...values, names: positionals };
  } catch (error) {
    console.error(`${error.message}\n\n${usage}`);
    process.exit(2);
  }
}

const { names, quick, verbose, help, ...options } = readArguments();
if (help) {
  console.log(usage);
  process.exit(0);
}

install(corpusFolder);
installRuntime();
const named = await Promise.all((names.length > 0 ? names : packageNames).map(loadPackage));
const packages = named.filter((pkg) => pkg.quick || !quick || names.length > 0);
const runs = [];
let failed = 0;
for (const pkg of packages) {
  try {
    const run = await runPackage(pkg, options);
    const faults = findFaults(run);
    console.log(describeRun(run, faults, verbose));
    runs.push(run);
    if (faults.length > 0) failed++;
  } catch (error) {
    console.log(`${pkg.npm}\n  FAIL ${error.message}\n`);
    failed++;
  }
}
console.log(`${summarise(runs)}\n\ncorpus: ${packages.length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
