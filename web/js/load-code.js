// Fetches the code editor when it is first needed.
import { runScript } from "./files.js";

/**
 * @param {ConstructorParameters<typeof import("./code/main.js").Code>} parts
 * @returns {Promise<import("./code/main.js").Code>}
 */
export async function openCode(...parts) {
  await runScript("code.js");
  return new (Reflect.get(self, "ambangCode").Code)(...parts);
}
