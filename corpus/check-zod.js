// Adopts Typewarden in zod as a user would: `check` on its tests, a baseline, and then one planted fault.
// Arguments are Vitest's file filters, for a shorter run.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildUnguarded, installRuntime } from "./harness/build.js";
import { install } from "./harness/install.js";
import { loadPackage } from "./harness/packages.js";
import { corpusFolder, repository, scratch } from "./harness/paths.js";

const folder = join(scratch, "zod/check");
const read = (file) => readFileSync(join(folder, file), "utf8");
const write = (file, text) => writeFileSync(join(folder, file), text);

const config = `import { createRequire } from "node:module";

const typewarden = createRequire(import.meta.url)(${JSON.stringify(join(repository, "dist/tools/vite.cjs"))});

export default {
  plugins: [typewarden({ exclude: ["**/tests/**"] })],
  ssr: { resolve: { conditions: ["@zod/source"] } },
  test: { include: ["src/**/*.test.ts"], exclude: ["**/redos.test.ts"], testTimeout: 600_000, maxWorkers: 2 },
};
`;

/** A boxed string works wherever zod uses this result, so none of its tests notices. */
const fault = {
  file: "src/v4/core/util.ts",
  subject: "cleanRegex",
  right: "return source.slice(start, end);",
  wrong: "return new String(source.slice(start, end)) as any;",
};

function check(title, ...flags) {
  console.log(`\n## ${title}\n$ typewarden check ${[...flags, "--"].join(" ")} vitest run`);
  const cli = join(repository, "dist/tools/cli.cjs");
  const vitest = [process.execPath, join(corpusFolder, "node_modules/vitest/vitest.mjs"), "run", "--reporter=minimal"];
  const args = [cli, "check", "--format", "json=report.json", ...flags, "--", ...vitest, ...process.argv.slice(2)];
  rmSync(join(folder, "report.json"), { force: true });
  const { status } = spawnSync(process.execPath, args, { cwd: folder, stdio: "inherit" });
  const report = JSON.parse(read("report.json"));
  assert.equal(report.command.code, 0, "zod's tests must pass");
  return { status, ...report };
}

install(corpusFolder);
installRuntime();
const original = await buildUnguarded(await loadPackage("zod"));
rmSync(folder, { recursive: true, force: true });
cpSync(original.folder, folder, { recursive: true });
write("vitest.config.js", config);

const first = check("The violations that zod has today");
assert.equal(first.status, 1);

const recorded = check("Record them", "--update-baseline");
assert.equal(recorded.status, 0);
assert.equal(recorded.baseline.added.length, first.violations.length);

for (const file of new Set(first.violations.map(({ declaredAt }) => declaredAt.file))) {
  if (file.startsWith("src/")) write(file, `\n\n\n${read(file)}`);
}
assert.ok(read(fault.file).includes(fault.right));
write(fault.file, read(fault.file).replace(fault.right, fault.wrong));

const planted = check(`Move their lines, and plant a fault in ${fault.subject}()`);
assert.equal(planted.status, 1);
const reported = planted.violations.map(({ subject, kind }) => [subject, kind]);
assert.deepEqual(reported, [[fault.subject, "return"]]);
assert.deepEqual(planted.baseline.gone, []);

console.log(`\nThe planted fault alone was reported, beside ${planted.baseline.known.length} known violations.`);
