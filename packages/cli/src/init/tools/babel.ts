import { exportedConfigs } from "../edit/follow.js";
import { uses } from "../edit/imports.js";
import { merge } from "../edit/merge.js";
import { linesOf } from "../edit/print.js";
import { configsOf, type Package } from "../package.js";
import { editing, type Step } from "../step.js";
import { shippingWith } from "./shipping.js";

const entry = "typewarden/babel";

export function babel(pkg: Package): Step[] {
  const { isOptIn, note } = shippingWith("Babel", "babel", pkg);
  const members = { plugins: [isOptIn ? [entry, { production: true }] : entry] };
  const files = configsOf(pkg, "{.babelrc,{.babelrc,babel.config}.{js,mjs,cjs,cts,json}}");
  return (pkg.manifest.babel ? [pkg.manifestFile] : files).map((file) => ({
    tool: "Babel",
    lines: linesOf(members, !/\.[cm]?[jt]s$/.test(file)),
    note,
    ...editing(file, (source) => {
      if (uses(source, entry)) return;
      merge(source, exportedConfigs(source), file === pkg.manifestFile ? { babel: members } : members);
    }),
  }));
}
