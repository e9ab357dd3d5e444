// A message from the page's surroundings, above the page. A later one on the same topic takes its place.

window.ketgraphNotice = (topic, text, ...more) => {
  const notice = Object.assign(document.createElement("p"), { id: `${topic}-notice`, className: "message outer", role: "status" });
  const close = Object.assign(document.createElement("button"), { textContent: "Close", onclick: () => notice.remove() });
  notice.append(Object.assign(document.createElement("span"), { textContent: text }), ...more, close);
  document.getElementById(notice.id)?.remove();
  document.body.prepend(notice);
  return notice;
};
