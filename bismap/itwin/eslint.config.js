import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  { files: ["bismap/**"], languageOptions: { globals: globals.node } },
  { files: ["internal/page/**"], languageOptions: { globals: globals.browser, sourceType: "script" } },
];
