import { cpSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../../scripts/setup.js";
import { project } from "./project.js";

/** A copy of an example, which sees the packed Typewarden. */
export function example(name) {
  const app = project({});
  const filter = (path) => !/[\\/](node_modules|dist)$/.test(path);
  cpSync(join(root, "examples", name), app.folder, { recursive: true, filter });
  return app;
}
