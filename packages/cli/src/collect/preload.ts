// `typewarden check` has Node load this first in every process and worker thread of its command.
import { existsSync } from "node:fs";
import { createObserver } from "./observer.js";
import { inheritedSettings } from "./protocol.js";

const settings = inheritedSettings();
// A daemon can outlive the check that started it. Its children then warn as they would without one.
const folders = settings.folders.filter((folder) => existsSync(folder));

// Test sandboxes have globals of their own, but get `process` or a copy of it.
if (folders.length > 0)
  Reflect.set(process, Symbol.for("typewarden.observer"), createObserver({ ...settings, folders }));
