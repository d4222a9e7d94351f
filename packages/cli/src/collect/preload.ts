// `typewarden check` has Node load this first in every process and worker thread of its command.
import { existsSync } from "node:fs";
import { basename } from "node:path";
import { followChildren } from "./children.js";
import { createObserver } from "./observer.js";
import { inheritedSettings, preloadOption, withCollector } from "./protocol.js";
import { watchMocha, watchNodeTests } from "./running-test.js";

const inherited = inheritedSettings();
// A daemon can outlive the check that started it. Its children then warn as they would without one.
const settings = { ...inherited, folders: inherited.folders.filter((folder) => existsSync(folder)) };

if (settings.folders.length > 0) {
  const observer = createObserver(settings, basename(process.argv[1] ?? "node"));
  const nodeTest = watchNodeTests();
  let mochaTest: (() => string | undefined) | undefined;
  const loaded = () => {
    mochaTest ??= watchMocha();
    observer.loaded();
  };
  const runningTest = () => mochaTest?.() ?? nodeTest();
  // Test sandboxes have globals of their own, but get `process` or a copy of it.
  Reflect.set(process, Symbol.for("typewarden.observer"), { ...observer, loaded, runningTest });
  followChildren((env) => withCollector(env, preloadOption(__filename), settings));
}
