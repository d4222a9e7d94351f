import type { Checker } from "../../checker.js";
import { child } from "../../disk/paths.js";
import type { View } from "../../disk/view.js";
import type { InstalledTypeScript } from "../../project/installed.js";
import type { Project } from "../../project/project.js";
import type { SourceFile } from "../../syntax/node.js";
import type { Engine, Program, ProgramFile } from "../engine.js";
import { adapt } from "./adapter.js";
import { configTextOf } from "./config.js";
import { describeFiles } from "./files.js";
import { questionMaker } from "./questions.js";
import { hideReparsed } from "./reparsed.js";
import { type Api, type Ast, type Server, serverOf } from "./server.js";
import { equip } from "./syntax.js";

/** The API frees the types and symbols that it has handed out only with their snapshot, so a large build takes several. */
const MAX_ANSWERS = 100_000;

export function nativeEngine({ folder, version }: InstalledTypeScript): Engine {
  return { name: "native", version, open: (project, view) => open(serverOf(folder), project, view) };
}

function open(server: Server, project: Project, view: View): Program {
  // The config exists only in what we tell the child process.
  const config = child(project.folder, "tsconfig.typewarden.json");
  const client = { view, config, configText: configTextOf(project) };
  const described = new Map<string, ProgramFile>();
  const tally = { answers: 0 };
  let checker: Checker | undefined;
  let beingRead: Ast.SourceFile | undefined;

  server.client = client;
  let snapshot: Api.Snapshot = server.api.createSnapshot({ openProjects: [config] });

  function current(): Api.Project {
    server.client = client;
    const opened = snapshot.getConfiguredProject(config);
    if (!opened) throw new Error("the project did not load");
    return opened;
  }

  function update(edited: string[]): void {
    server.client = client;
    const previous = snapshot;
    snapshot = previous.update({ fileNotifications: { changed: edited }, ensurePrograms: true });
    previous.dispose();
    checker = undefined;
    tally.answers = 0;
    for (const file of edited) described.delete(file);
  }

  return {
    update,
    files: () => describeFiles(server, current().program, { project, view, described }),
    checkerFor(file) {
      if (tally.answers > MAX_ANSWERS) update([]);
      const opened = current();
      const source = opened.program.getSourceFile(file);
      if (!source) throw new Error(`${file} is not in the program`);
      equip(server, source);
      hideReparsed(server, source);
      beingRead = source;
      checker ??= adapt(server, opened, questionMaker(server.api, tally), () => beingRead);
      return { checker, source: source as unknown as SourceFile };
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
