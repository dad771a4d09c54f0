import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import ts from "typescript-eslint";

const mayNotImport = (folder, ...patterns) => ({
  files: [`${folder}/**/*.ts`],
  rules: {
    "no-restricted-imports": [
      "error",
      { patterns: patterns.map((regex) => ({ regex, message: "Imports run one way: see docs/architecture.md." })) },
    ],
  },
});

export default defineConfig(
  { ignores: ["dist", "coverage", "**/.pairup"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ["test/**/*.ts"], extends: [ts.configs.recommended], languageOptions: { globals: globals.jest } },
  {
    files: ["**/*.ts"],
    ignores: ["test/**"],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true }],
      eqeqeq: "error",
      "no-restricted-syntax": [
        "error",
        {
          selector: "Identifier[name='DefaultAzureCredential']",
          message: "It probes the cloud metadata address. Name the credential you mean.",
        },
      ],
    },
  },
  mayNotImport("functions", "^(\\.\\./)+(components|sandpit|cli|devops)(/|$)"),
  mayNotImport("components", "^(\\.\\./)+(sandpit|cli|devops)(/|$)", "^(\\.\\./)+functions/(?!contracts/)"),
  mayNotImport("sandpit", "^(\\.\\./)+cli(/|$)"),
);
