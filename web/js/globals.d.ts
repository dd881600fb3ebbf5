/** Each file of the site by its plain name, with the name that it has in this release. */
declare const FILES: Record<string, string>;
/** For the service worker. It changes whenever any file does. */
declare const RELEASE: string;
/** The build wraps the page's script in this, so that its text can also start a worker. */
declare function ambang(): void;

/** What wasm-bindgen writes. */
declare module "ambang-web" {
  export default function init(options: { module_or_path: WebAssembly.Module | Promise<Response> }): Promise<unknown>;
  export function work(message: Uint8Array): Uint8Array;
}
declare module "ambang-extras" {
  export { default, work } from "ambang-web";
}
declare module "plotly.js/lib/*";
