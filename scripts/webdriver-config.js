// Prints the browser settings for wasm-bindgen-test.
const args = [
  "--headless",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
];
// Chromium refuses to start as root with its sandbox on.
if (process.getuid?.() === 0) args.push("--no-sandbox");

console.log(JSON.stringify({ "goog:chromeOptions": { binary: process.env.CHROMIUM, args } }));
