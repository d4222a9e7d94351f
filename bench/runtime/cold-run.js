// Loads one build of a workload and runs it a number of times.
import { loadPackage } from "../../corpus/harness/packages.js";
import { countViolations, loopOf } from "./workloads.js";

const [definition, folder, count] = process.argv.slice(2);
countViolations();
const loop = await loopOf(await loadPackage(definition), folder);
await loop(Number(count));
