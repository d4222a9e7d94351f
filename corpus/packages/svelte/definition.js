export default {
  npm: "svelte",
  quick: false,
  copy: ["src", "types"],
  sources: /^src\/compiler\/.*\.js$/,
  entry: "src/compiler/index.js",
  wrongCall: {
    call: ({ compile }) => compile("<p>Hello</p>", { compatibility: { componentApi: 3 } }),
    subject: "compile",
    path: "options.compatibility.componentApi",
  },
};
