import { scriptsWith, type Package } from "../package.js";

/** How to keep guards out of what is shipped, with a tool that cannot tell a plugin which builds are for production. */
export interface Shipping {
  /** Every build is to count as one for production, unless `TYPEWARDEN` says otherwise. */
  isOptIn: boolean;
  note: string | undefined;
}

export const SAFE: Shipping = { isOptIn: false, note: undefined };

/** `program` is the word by which the package's scripts run the tool. */
export function shippingWith(tool: string, program: string, pkg: Package): Shipping {
  if (scriptsWith(pkg, program).some(({ command }) => command.includes("NODE_ENV=production"))) return SAFE;
  const isOptIn = isPublished(pkg);
  const note = isOptIn
    ? `So that you publish no guards, ${tool} adds them only under "typewarden check", or with TYPEWARDEN=on.`
    : `${tool} adds guards unless NODE_ENV is "production". Set that for the builds that you ship.`;
  return { isOptIn, note };
}

/** `npm init` writes `main` for every package, so that says nothing. */
function isPublished({ manifest }: Package): boolean {
  const signs = ["files", "exports", "module", "types", "bin", "publishConfig"];
  return !manifest.private && signs.some((field) => field in manifest);
}
