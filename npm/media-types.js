import { extname } from "node:path";

/** @type {Record<string, string>} */
const MEDIA_TYPES = {
  ".html": "text/html;charset=utf-8",
  ".js": "text/javascript",
  ".zip": "application/zip",
  ".wasm": "application/wasm",
  ".svg": "image/svg+xml",
  ".woff2": "font/woff2",
};

export const mediaType = (/** @type {string} */ file) => MEDIA_TYPES[extname(file)] ?? "text/plain;charset=utf-8";
