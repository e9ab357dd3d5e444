// Sends a request to a worker. In the single file WebKit's workers cannot read a Blob, so there they get its bytes.

{
  // Past the reader's limit. What is larger stays a Blob, whose size is enough to refuse it.
  const MOST_BYTES = 2 ** 29;

  window.ketgraphPost = async (worker, [envelope, blobs]) => {
    let room = MOST_BYTES;
    const bytesOf = (/** @type {Blob} */ blob) => {
      if (blob.size > room) return blob;
      room -= blob.size;
      return blob.arrayBuffer().catch(() => blob);
    };
    const attachments = window.ketgraphAssets ? await Promise.all(blobs.map(bytesOf)) : blobs;
    worker.postMessage([envelope, attachments], attachments.filter((attachment) => attachment instanceof ArrayBuffer));
  };
}
