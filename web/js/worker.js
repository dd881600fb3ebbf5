// The worker's side of the channel. The first message brings a compiled module, so each is fetched once.
import initExtras, { work as workOnExtras } from "ambang-extras";
import init, { work } from "ambang-web";

export function serve() {
  /** @type {Promise<typeof work> | undefined} */
  let started;
  self.onmessage = async ({ data }) => {
    if (!started) {
      const [start, serving] = data.isExtras ? [initExtras, workOnExtras] : [init, work];
      started = start({ module_or_path: data.module }).then(() => serving);
      return;
    }
    try {
      const reply = (await started)(data);
      self.postMessage(reply, { transfer: [reply.buffer] });
    } catch (error) {
      console.error(error);
      self.postMessage(null);
    }
  };
}
