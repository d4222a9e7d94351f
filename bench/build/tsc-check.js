// One measured process: a full check of the working directory's project by the compiler that is written in JavaScript.
// The compiler has the standard output for its errors, so the findings go as JSON to the standard error.
import { writeSync } from "node:fs";
import { createRequire } from "node:module";

process.on("exit", () => {
  const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
  writeSync(2, JSON.stringify({ megabytes: maxRSS / 1024, cpu: (userCPUTime + systemCPUTime) / 1000 }));
});
createRequire(import.meta.url)("typescript/lib/tsc.js");
