// The worker's side of the channel. The first message brings the page's own compiled module, so it is fetched once.

/** @type {Promise<{ work(message: Uint8Array): Uint8Array }> | undefined} */
let engine;

/** @param {{ glue: string, module: WebAssembly.Module }} start */
async function load({ glue, module }) {
  const bindings = await import(glue);
  await bindings.default({ module_or_path: module });
  return bindings;
}

self.onmessage = async ({ data }) => {
  if (!engine) {
    engine = load(data);
    return;
  }
  try {
    const reply = (await engine).work(data);
    self.postMessage(reply, { transfer: [reply.buffer] });
  } catch (error) {
    console.error(error);
    self.postMessage(null);
  }
};
