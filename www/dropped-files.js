// Lists what was dropped on the page, going into folders. The browser offers that only through callbacks.

window.ketgraphDroppedFiles = async (transfer) => {
  // One more than the reader takes, so that it is the one to refuse, and a whole disk is never walked.
  const mostFiles = 10_001;
  const found = /** @type {[string, File][]} */ ([]);

  async function visit(/** @type {FileSystemEntry} */ entry) {
    if (entry.isFile) {
      const file = await new Promise((resolve, reject) => /** @type {FileSystemFileEntry} */ (entry).file(resolve, reject));
      found.push([entry.fullPath.slice(1), file]);
      return;
    }
    const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
    while (found.length < mostFiles) {
      const batch = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
      if (batch.length === 0) return;
      for (const inner of batch) await visit(inner);
    }
  }

  const files = [...transfer.files];
  const entries = [...transfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some((entry) => entry.isDirectory)) return files.map((file) => [file.name, file]);
  for (const entry of entries) await visit(entry);
  return found;
};
