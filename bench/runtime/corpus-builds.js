import { buildGuarded, buildUnguarded, installRuntime } from "../../corpus/harness/build.js";
import { loadPackage, packageNames } from "../../corpus/harness/packages.js";
import { chosenNames } from "./output.js";

/** The chosen packages, each with the folders of its three builds. A build is reused until the plugin changes. */
export async function* corpusBuilds() {
  installRuntime();
  for (const name of chosenNames(packageNames)) {
    const pkg = await loadPackage(name);
    const guarded = async (getters) => {
      const { folder, crashes } = await buildGuarded(pkg, { getters, mode: "bounded", engine: "ts-morph" });
      if (crashes.length > 0) throw new Error(`The plugin threw on ${crashes[0]}`);
      return folder;
    };
    const unguarded = (await buildUnguarded(pkg)).folder;
    yield { pkg, folders: { unguarded, default: await guarded("skip"), read: await guarded("read") } };
  }
}
