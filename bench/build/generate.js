// Makes a project from a folder in templates/. A file with "thing" in its path, and a line that ends in "// for each",
// is repeated for each feature, under that feature's name.
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { repository } from "../../corpus/harness/paths.js";

const FEATURES = "order invoice refund product coupon shipment supplier ticket review contract payment warehouse".split(
  " ",
);

const named = (text, name) => text.replaceAll("thing", name).replaceAll("Thing", name[0].toUpperCase() + name.slice(1));

/** `packages` gives, for each package to link, the folder in which it is installed. */
export function generateProject(template, features, packages) {
  // Outside the repository, so that the compiler finds none of our own @types.
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "typewarden-bench-")));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  const path = (name) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    return join(folder, name);
  };

  const names = FEATURES.slice(0, features);
  const source = fileURLToPath(new URL(`templates/${template}`, import.meta.url));
  const files = new Map();
  for (const entry of readdirSync(source, { recursive: true, withFileTypes: true }).filter((it) => it.isFile())) {
    const file = relative(source, join(entry.parentPath, entry.name));
    const text = readFileSync(join(source, file), "utf8");
    if (file.includes("thing")) for (const name of names) files.set(named(file, name), named(text, name));
    else
      files.set(
        file,
        text.replace(/^(.*) \/\/ for each$/gm, (_, line) => names.map((it) => named(line, it)).join("\n")),
      );
  }
  for (const [file, text] of files) writeFileSync(path(file), text);

  // Copied, as the compiler takes a linked package for the project's own code.
  for (const part of ["package.json", "dist"])
    cpSync(join(repository, part), path(`node_modules/typewarden/${part}`), { recursive: true });
  symlinkSync(join(repository, "node_modules"), path("node_modules/typewarden/node_modules"), "junction");
  for (const [name, home] of Object.entries(packages))
    symlinkSync(join(home, "node_modules", name), path(`node_modules/${name}`), "junction");
  return { folder, sources: [...files.keys()].filter((file) => /\.tsx?$/.test(file)) };
}
