// Saves chosen lessons as a SCORM package, which holds the single-file edition of this site.

{
  // The single file copies itself, as it was before the page was drawn.
  const untouched = window.ketgraphAssets && /** @type {Element} */ (document.documentElement.cloneNode(true));

  const singleFile = async () => {
    if (untouched) {
      untouched.removeAttribute("class");
      return `<!doctype html>${untouched.outerHTML}`;
    }
    const response = await fetch("./ketgraph.html", { cache: "no-cache" }).catch(() => {
      throw new Error("The package is made from this site's ketgraph.html, which could not be fetched. Check your connection.");
    });
    const html = await response.text();
    if (!html.includes("window.ketgraphAssets = {")) throw new Error(`The package is made from ketgraph.html, which this host does not serve (status ${response.status}).`);
    return html;
  };

  window.ketgraphPackage = async (lessons) => {
    const load = (/** @type {string} */ path) =>
      import(window.ketgraphAssets?.[path] ?? `./${path}`).catch(() => {
        throw new Error(`The script ${path} could not be loaded. The host may lack it or forbid it, or you may be offline.`);
      });
    const [html, { scormPackage }, { zipSync }] = await Promise.all([singleFile(), load("scorm-package.js"), load("fflate.js")]);
    window.ketgraphSave("ketgraph-scorm.zip", new Blob([scormPackage(html, lessons, zipSync)], { type: "application/zip" }));
  };
}
