// The worker's side of the channel. The first message brings the page's own compiled module, so it is fetched once.
import init, { work } from "ambang-web";

export function serve() {
  /** @type {Promise<unknown> | undefined} */
  let started;
  self.onmessage = async ({ data }) => {
    if (!started) {
      started = init({ module_or_path: data });
      return;
    }
    try {
      await started;
      const reply = work(data);
      self.postMessage(reply, { transfer: [reply.buffer] });
    } catch (error) {
      console.error(error);
      self.postMessage(null);
    }
  };
}
