// Saves chosen lessons as a SCORM package, which holds the single-file edition of this site.

{
  // The single file copies itself, as it was before the page was drawn.
  const untouched = window.ketgraphAssets && /** @type {Element} */ (document.documentElement.cloneNode(true));

  const singleFile = async () => {
    if (untouched) {
      untouched.removeAttribute("class");
      return `<!doctype html>${untouched.outerHTML}`;
    }
    const response = await fetch("./ketgraph.html", { cache: "no-cache" });
    const html = await response.text();
    if (!html.includes("window.ketgraphAssets = {")) throw new Error("The site lacks ketgraph.html.");
    return html;
  };

  window.ketgraphPackage = async (lessons) => {
    const load = (/** @type {string} */ path) => import(window.ketgraphAssets?.[path] ?? `./${path}`);
    const [html, { scormPackage }, { zipSync }] = await Promise.all([singleFile(), load("scorm-package.mjs"), load("fflate.mjs")]);
    window.ketgraphSave("ketgraph-scorm.zip", new Blob([scormPackage(html, lessons, zipSync)], { type: "application/zip" }));
  };
}
