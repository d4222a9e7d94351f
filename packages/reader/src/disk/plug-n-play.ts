// Yarn's Plug'n'Play has a table in the place of `node_modules`. Here each package gets that folder back, full of links to
// what it depends on, so that the compiler and the search for configs need know nothing of it.
import { createRequire } from "node:module";
import { memoize, once } from "../memoize.js";
import { absolute } from "./paths.js";

type Reference = string | [name: string, reference: string];

interface Locator {
  name: string;
  reference: string;
}

interface Api {
  findPackageLocator(path: string): Locator | null;
  getLocator(name: string, reference: Reference): Locator;
  getPackageInformation(locator: Locator): {
    packageLocation: string;
    packageDependencies: Map<string, Reference | null>;
  };
}

const api = once(() => createRequire(import.meta.url)("pnpapi") as Api);

const IN_NODE_MODULES = /^(.*)\/node_modules(?:\/(@[^/]+))?(?:\/([^/]+)(\/.*)?)?$/;

/** The folder of each dependency of the package that lies in this folder, if one does. */
const dependenciesAt = memoize((folder: string): Map<string, string> => {
  const locator = api().findPackageLocator(`${folder}/`);
  const found = locator && api().getPackageInformation(locator);
  if (!found || absolute(found.packageLocation) !== folder) return new Map();
  const folderOf = (name: string, reference: Reference) =>
    absolute(api().getPackageInformation(api().getLocator(name, reference)).packageLocation);
  return new Map([...found.packageDependencies].flatMap(([name, it]) => (it ? [[name, folderOf(name, it)]] : [])));
});

/** Where a path really is, if it leads through such a link. */
export function linkTargetOf(path: string): string | undefined {
  const [, folder, scope, name, rest = ""] = (process.versions.pnp && IN_NODE_MODULES.exec(path)) || [];
  const target = folder && name && dependenciesAt(folder).get(scope ? `${scope}/${name}` : name);
  return target ? target + rest : undefined;
}

/** The names in such a `node_modules`, or in a scope's folder there. */
export function linksIn(path: string): string[] {
  const [, folder, scope, name] = (process.versions.pnp && IN_NODE_MODULES.exec(path)) || [];
  if (!folder || name) return [];
  const names = [...dependenciesAt(folder).keys()].map((it) => it.split("/"));
  return [
    ...new Set(names.flatMap(([first = "", second = ""]) => (!scope ? first : first === scope ? second : []))),
  ].sort();
}
