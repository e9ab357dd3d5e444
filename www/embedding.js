// Inside another page's frame: tells the host its height, and keeps out of the host's Back button.

if (parent !== window) {
  document.documentElement.classList.add("embedded");

  // Canvas's message, and that of H5P's resizer. The host's origin is unknown, and the height is no secret.
  const tellHeight = () => {
    const height = Math.ceil(document.documentElement.getBoundingClientRect().height);
    parent.postMessage({ subject: "lti.frameResize", height }, "*");
    parent.postMessage({ context: "h5p", action: "resize", scrollHeight: height }, "*");
  };
  new ResizeObserver(tellHeight).observe(document.documentElement);
  // A resizer that loads late announces itself.
  addEventListener("message", (event) => event.source === parent && event.data?.context === "h5p" && tellHeight());

  document.addEventListener("click", (event) => {
    const link = event.target instanceof Element && event.target.closest("a[href^='#']");
    if (!link || event.defaultPrevented || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    location.replace(location.href.split("#")[0] + link.getAttribute("href"));
  });
}
