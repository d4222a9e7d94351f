import { readdirSync, readFileSync } from "node:fs";
import { dirname, extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { digest } from "../disk/digest.js";

let id: string | undefined;

/** A digest of our own built code. Unlike the version, it also tells apart two installs from git and a patched copy. */
export function buildId(): string {
  if (id) return id;
  const self = fileURLToPath(import.meta.url);
  const names = readdirSync(dirname(self)).filter((name) => extname(name) === extname(self));
  return (id = digest(
    names
      .sort()
      .map((name) => digest(readFileSync(join(dirname(self), name))))
      .join(),
  ));
}
