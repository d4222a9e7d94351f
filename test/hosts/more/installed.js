import { project, scratch } from "../support/project.js";

/** A project that installs the packed Typewarden and the given packages, and sees nothing else. */
export async function installed(files, packages) {
  const app = project(files, { within: scratch.empty });
  await app.run(["install", "--prefer-offline", "--no-audit", scratch.tarball, ...packages], { command: "npm" });
  return app;
}
