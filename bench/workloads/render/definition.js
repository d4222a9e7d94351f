export default {
  npm: "a server render of React",
  sources: /^src\/.*\.tsx?$/,
  entry: "src/page.tsx",
  wrongCall: { call: ({ render }) => render({ title: 1, viewer: null, posts: [] }), path: "feed.title" },
};
