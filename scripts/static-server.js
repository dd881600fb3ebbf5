// Serves dist/ on this machine. Arguments: the port, and a sub-path to serve it under.
import { createServer } from "node:http";
import sirv from "sirv";

const [port = "8080", base = "/"] = process.argv.slice(2);
const files = sirv("dist", { dev: true });

createServer((request, response) => {
  if (request.url?.startsWith(base)) {
    request.url = request.url.slice(base.length - 1);
    files(request, response);
  } else {
    response.writeHead(404).end();
  }
})
  .on("error", (error) => {
    console.error(`Cannot serve on port ${port}: ${error.message}`);
    process.exit(1);
  })
  .listen(Number(port), "127.0.0.1", () => console.log(`Ambang is at http://127.0.0.1:${port}${base}`));
