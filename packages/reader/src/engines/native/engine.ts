import type { Checker, SourceFile } from "../../checker.js";
import { child } from "../../disk/paths.js";
import type { View } from "../../disk/view.js";
import type { InstalledTypeScript } from "../../project/installed.js";
import type { Project } from "../../project/project.js";
import type { Engine, Program, ProgramFile } from "../engine.js";
import { adapt } from "./adapter.js";
import { configTextOf } from "./config.js";
import { describeFiles } from "./files.js";
import { hideReparsed } from "./reparsed.js";
import { type Api, type Server, serverOf } from "./server.js";

export function nativeEngine({ folder, version }: InstalledTypeScript): Engine {
  return { name: "native", version, open: (project, view) => open(serverOf(folder), project, view) };
}

function open(server: Server, project: Project, view: View): Program {
  // The config exists only in what we tell the child process.
  const config = child(project.folder, "tsconfig.typewarden.json");
  const client = { view, config, configText: configTextOf(project) };
  const described = new Map<string, ProgramFile>();
  let checker: Checker | undefined;

  server.client = client;
  let snapshot: Api.Snapshot = server.api.createSnapshot({ openProjects: [config] });

  function current(): Api.Project {
    server.client = client;
    const opened = snapshot.getConfiguredProject(config);
    if (!opened) throw new Error("the project did not load");
    return opened;
  }

  return {
    update(edited) {
      server.client = client;
      const previous = snapshot;
      snapshot = previous.update({ fileNotifications: { changed: edited }, ensurePrograms: true });
      previous.dispose();
      checker = undefined;
      for (const file of edited) described.delete(file);
    },
    files: () => describeFiles(server, current().program, { project, view, described }),
    checkerFor(file) {
      const opened = current();
      const source = opened.program.getSourceFile(file);
      if (!source) throw new Error(`${file} is not in the program`);
      hideReparsed(server, source);
      return { checker: (checker ??= adapt(server, opened)), source: source as unknown as SourceFile };
    },
    close() {
      try {
        snapshot.dispose();
      } catch {
        // A child process that has died holds nothing.
      }
    },
  };
}
