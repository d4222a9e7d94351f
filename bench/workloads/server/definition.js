export default {
  npm: "an HTTP server of JSON",
  sources: /^src\/.*\.ts$/,
  entry: "src/server.ts",
  wrongCall: { call: ({ priceOf }) => priceOf({ sku: "a", count: "2", unitPrice: 1 }), path: "line.count" },
};
