export default {
  npm: "rxjs",
  quick: true,
  copy: ["src", "tsconfig.json"],
  sources: /^src\/.*\.ts$/,
  entry: "entry.js",
  wrongCall: {
    call: ({ delay }) => delay(10, { now: () => 0, schedule: "soon" }),
    subject: "delay",
    path: "scheduler.schedule",
  },
};
