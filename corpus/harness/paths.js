import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const corpusFolder = fileURLToPath(new URL("..", import.meta.url));
export const repository = join(corpusFolder, "..");

/** Holds the working copies. Git ignores it. */
export const scratch = join(corpusFolder, ".scratch");
