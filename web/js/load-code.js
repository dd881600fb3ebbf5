// Fetches the code editor when it is first needed.

let failures = 0;

/**
 * @param {ConstructorParameters<typeof import("./code/main.js").Code>} parts
 * @returns {Promise<import("./code/main.js").Code>}
 */
export async function openCode(...parts) {
  // A browser remembers a failed import, so another try needs another address.
  const address = new URL(failures ? `code.js?try=${failures}` : "code.js", document.baseURI);
  try {
    return new (await import(address.href)).Code(...parts);
  } catch (error) {
    failures++;
    throw error;
  }
}
