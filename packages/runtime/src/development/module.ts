import { itemAt, unpack, type CarriedSite, type ModuleSettings, type StoredShape } from "@typewarden/shape";
import { createCheck } from "./checker/build.js";
import type { Check, Reads, Shapes } from "./checker/check.js";

/**
 * The function by which a module hands over its packed data, and the functions that the data links to. A module of shared shapes
 * has one too, so those are decoded once however many modules link to it.
 */
export interface Table {
  (): [packed: string, ...links: ((value?: unknown) => unknown)[]];
  module?: Module;
}

export interface Module extends Shapes {
  settings: ModuleSettings;
  reads: Reads;
  siteAt: (index: number) => CarriedSite;
}

export function load(table: Table): Module {
  return (table.module ??= createModule(table));
}

function createModule(table: Table): Module {
  const [packed, ...links] = table();
  const { settings, site, shape } = unpack(packed);
  const checks: Check[] = [];
  const module: Module = {
    settings,
    reads: settings.readsGetters ? "plain" : "passive",
    isMinified: !table.name.includes("types"),
    siteAt: site,
    linked: (link) => itemAt(links, link),
    checkOf: (id) => (checks[id] ??= checkFor(shape(id))),
  };
  const checkFor = (stored: StoredShape) =>
    stored.kind === "shared"
      ? load(itemAt(links, stored.table) as Table).checkOf(stored.id)
      : createCheck(stored, module);
  return module;
}
