import { defineConfig } from "@playwright/test";

// A sub-path, as on GitHub Pages or a course platform.
const port = 8177;
const path = "/course/ketgraph/";

export default defineConfig({
  testDir: "tests/browser",
  timeout: 120_000,
  expect: { timeout: 30_000 },
  workers: 2,
  fullyParallel: true,
  forbidOnly: true,
  reporter: "list",
  use: {
    baseURL: `http://localhost:${port}${path}`,
    viewport: { width: 1440, height: 900 },
    serviceWorkers: "block",
    actionTimeout: 30_000,
    launchOptions: { executablePath: process.env.CHROMIUM_SHELL || process.env.CHROMIUM || undefined },
  },
  webServer: { command: `node scripts/serve.js dist ${port} ${path}`, port },
});
