import { createRequire } from "node:module";
import type * as Ast from "typescript/ast";
import type * as Fs from "typescript/fs";
import type * as Api from "typescript/sync";
import { child } from "../../disk/paths.js";
import type { View } from "../../disk/view.js";

export type { Api, Ast };

/** The API of one installed TypeScript, connected to its child process. */
export interface Server {
  sync: typeof Api;
  ast: typeof Ast;
  api: Api.API;
  /** What the child process sees when it asks for a file. */
  client: { view: View; config: string; configText: string } | undefined;
  isLib(path: string): boolean;
}

const LIB_FILE = /\/@typescript\/[\w-]+\/lib\/lib\.[\w.]*d\.ts$|^bundled:/;

const servers = new Map<string, Server>();

/** The API does not hold the event loop open, and its child ends when its input closes. */
export function serverOf(typescriptFolder: string): Server {
  const known = servers.get(typescriptFolder);
  if (known) return known;
  const require = createRequire(child(typescriptFolder, "package.json"));
  const load = (entry: string): unknown => require(`${(require("./package.json") as { name: string }).name}/${entry}`);
  const sync = load("sync") as typeof Api;
  const { serverFS } = load("fs") as typeof Fs;
  const isLib = (path: string) => LIB_FILE.test(path);
  const view = () => (server.client as NonNullable<Server["client"]>).view;
  const isConfig = (path: string) => path === server.client?.config;

  const fs: Fs.FileSystemCallbacks = {
    readFile(path) {
      if (isLib(path)) return serverFS.useOS;
      return isConfig(path) ? server.client?.configText : view().contentOf(path)?.text;
    },
    fileExists: (path) => isConfig(path) || view().kindOf(path) === "file",
    directoryExists: (path) => view().kindOf(path) === "folder",
    getAccessibleEntries(path) {
      const { files, folders } = view().listingOf(path);
      return { files, directories: folders, symlinks: undefined };
    },
    realpath: (path) => (isLib(path) ? path : view().realPathOf(path)),
    stat: serverFS.fakeStat,
    writeFile: serverFS.noop,
    removeFile: serverFS.noop,
  };
  const api = new sync.API({ cwd: typescriptFolder, fs });
  const server: Server = { sync, ast: load("ast") as typeof Ast, api, client: undefined, isLib };
  servers.set(typescriptFolder, server);
  return server;
}
