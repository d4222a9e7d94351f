// A process that has a survey and needs only a few files read need not load the whole project. A program of those files,
// what they import and all that is global gives them the same types.
import type { View } from "../disk/view.js";
import type { Program } from "../engines/engine.js";
import type { Project } from "../project/project.js";
import { type Module, moduleAt, type Survey, takeSurvey } from "./survey.js";

/** Global declarations merge in the order in which they load, so they come first, as the whole program has them. */
export function partialProject(project: Project, survey: Survey, files: Iterable<string>): Project {
  return { ...project, roots: [...new Set([...survey.globalFiles, ...files])] };
}

/** The survey after some edits, unless one has changed what its file imports or whether it is global. */
export function updatedSurvey(
  survey: Survey,
  edited: string[],
  project: Project,
  program: Program,
  view: View,
): Survey | undefined {
  if (edited.length === 0) return survey;
  const part = takeSurvey(project, program.files(), view);
  const updates = new Map<Module, Module>();
  for (const file of edited) {
    const [before, after] = [moduleAt(survey, file), moduleAt(part, file)];
    if (!before || !after || linksOf(before, survey) !== linksOf(after, part)) return undefined;
    if (survey.globalFiles.includes(file) || part.globalFiles.includes(file)) return undefined;
    updates.set(before, { ...after, imports: before.imports });
  }
  const facts = new Map([...survey.facts, ...part.facts].map((fact) => [`${fact[0]} ${fact[1]}`, fact]));
  return {
    ...survey,
    facts: [...facts.values()],
    modules: survey.modules.map((module) => updates.get(module) ?? module),
    hasConstEnums: survey.hasConstEnums || part.hasConstEnums,
  };
}

function linksOf({ imports, entries, unresolved }: Module, { modules }: Survey): string {
  return JSON.stringify([imports.map((position) => modules[position]?.file), entries, unresolved]);
}
