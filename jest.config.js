module.exports = {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.ts"],
  transform: { "\\.[jt]s$": ["@swc/jest", { jsc: { target: "es2022" } }] },
  // jose ships only as ES modules.
  transformIgnorePatterns: ["/node_modules/(?!jose/)"],
  // The card library imports a carousel that only a browser needs.
  moduleNameMapper: { "^swiper": "<rootDir>/test/support/nothing.ts" },
  testTimeout: 180_000,
  maxWorkers: 2,
};
