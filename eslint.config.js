import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist", "target", ".tools", "test-results"] },
  js.configs.recommended,
  { files: ["*.js", "scripts/**", "npm/**"], languageOptions: { globals: globals.node } },
  { files: ["npm/browser.js", "www/scorm-package.js"], languageOptions: { globals: globals.browser } },
  // These hand functions to a browser.
  { files: ["tests/**", "bench/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ["www/*.js"],
    ignores: ["www/scorm-package.js"],
    languageOptions: { sourceType: "script", globals: { ...globals.browser, ...globals.serviceworker, wasm_bindgen: "readonly", SITE: "readonly" } },
  },
];
