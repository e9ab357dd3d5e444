// Saves a file. A frame's sandbox may forbid that, and the browser then does nothing and says nothing.

{
  let lastClick = 0;
  addEventListener("click", ({ target }) => {
    if (target instanceof Element) lastClick = target.getBoundingClientRect().bottom + scrollY;
  }, true);

  /** Only a frame of the same origin can see its own sandbox. */
  const obstacle = () => {
    if (parent === window) return undefined;
    const frame = /** @type {HTMLIFrameElement | null} */ (window.frameElement);
    if (!frame) return "If no file was saved, the page that embeds Ketgraph forbids downloads.";
    const isForbidden = frame.hasAttribute("sandbox") && !frame.sandbox.contains("allow-downloads");
    return isForbidden ? "Nothing was saved, as the page that embeds Ketgraph forbids downloads." : undefined;
  };

  window.ketgraphSave = (name, blob) => {
    const anchor = Object.assign(document.createElement("a"), { href: URL.createObjectURL(blob), download: name });
    anchor.click();
    setTimeout(() => URL.revokeObjectURL(anchor.href), 60_000);
    const why = obstacle();
    if (!why) return;
    const address = Object.assign(document.createElement("input"), { type: "text", readOnly: true, value: location.href });
    address.ariaLabel = "This page's address";
    // A frame may be far taller than the screen, so the notice goes by the button.
    const notice = window.ketgraphNotice("saving", `${why} To save, open this address in a tab of its own:`, address);
    Object.assign(notice.style, { position: "absolute", top: `${lastClick}px` });
  };
}
