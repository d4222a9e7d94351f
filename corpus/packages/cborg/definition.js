import { join } from "node:path";
import { runMocha } from "../../harness/test-runners.js";

export default {
  npm: "cborg",
  quick: true,
  copy: ["cborg.js", "interface.ts", "lib", "test", "tsconfig.json"],
  sources: /^(cborg|lib\/.*)\.js$/,
  entry: "entry.js",
  test: (folder) => runMocha(join(folder, "test")),
  wrongCall: {
    call: ({ cbor }) => cbor.decode(Uint8Array.of(1), { useMaps: "yes" }),
    subject: "decode",
    path: "options.useMaps",
  },
};
