export default {
  npm: "immer",
  quick: true,
  copy: ["src"],
  sources: /^src\/.*\.ts$/,
  entry: "src/immer.ts",
  wrongCall: {
    call: ({ applyPatches }) => applyPatches({}, [{ op: "add", path: ["a", null], value: 1 }]),
    subject: "Immer.applyPatches",
    path: "patches[0].path[1]",
  },
};
