// Says so if the browser cannot run the page, or cannot load it. This one script must parse in old browsers too.
(function () {
  // The smallest module with a SIMD instruction.
  var simd = [0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 10, 1, 8, 0, 65, 0, 253, 15, 253, 98, 11];
  var lacking =
    (typeof WebAssembly !== "object" && "WebAssembly") ||
    (!WebAssembly.validate(new Uint8Array(simd)) && "WebAssembly SIMD") ||
    (typeof Worker !== "function" && "web workers");

  function explain(/** @type {string} */ message) {
    var notice = document.getElementById("loading");
    if (notice) notice.textContent = message;
  }

  if (lacking) {
    explain("Ketgraph needs " + lacking + ", which this browser lacks or has switched off. Use a current Chrome, Edge, Firefox or Safari.");
    return;
  }
  var advice = "Check your connection and reload. If this host keeps scripts on another address, as Canvas Files does, use ketgraph.html instead.";
  if (location.protocol === "file:") advice = "From a disk, open ketgraph.html instead.";
  if (window.ketgraphAssets) advice = "This host's content security policy may forbid it. Save this file, and open it from your disk.";
  addEventListener("error", explain.bind(null, "Ketgraph could not be loaded. " + advice), true);
})();
