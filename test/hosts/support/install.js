// Vitest's global setup: packs Typewarden and installs it outside the checkout, with the tools beside it.
import { execSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, realpathSync, symlinkSync, writeFileSync } from "node:fs";
import { rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { install, root } from "../../../scripts/setup.js";

export default function setup({ provide }) {
  const hosts = join(root, "test/hosts");
  install(hosts);

  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "typewarden-")));
  const packed = execSync(`npm pack --ignore-scripts --silent --pack-destination "${scratch}"`, { cwd: root });
  const tarball = join(scratch, packed.toString().trim());

  const folders = {
    /** Sees nothing. */
    empty: join(scratch, "empty"),
    /** Takes the temporary files of processes that the tests kill. */
    temporary: join(scratch, "tmp"),
    /** Sees Typewarden alone. */
    installed: join(scratch, "installed"),
    /** Sees Typewarden and the tools. */
    tooled: join(scratch, "installed/tooled"),
  };
  for (const folder of Object.values(folders)) mkdirSync(folder);
  writeFileSync(join(folders.installed, "package.json"), '{ "type": "module" }');
  execSync(`npm install --prefer-offline --no-audit --no-fund --silent "${tarball}"`, { cwd: folders.installed });
  symlinkSync(join(hosts, "node_modules"), join(folders.tooled, "node_modules"), "junction");
  cpSync(join(hosts, "drivers"), join(folders.tooled, "drivers"), { recursive: true });

  provide("scratch", { ...folders, tarball });
  return () => rm(scratch, { recursive: true, force: true });
}
