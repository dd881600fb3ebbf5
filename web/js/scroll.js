/** @param {string} selector */
const find = (selector) => document.querySelector(selector);

/** Once it is on the page. @param {string} selector */
export function reveal(selector) {
  requestAnimationFrame(() => find(selector)?.scrollIntoView());
}

/** Scrolls back to the element's foot, if the page has gone past it. @param {string} selector */
export function backToFoot(selector) {
  scrollBy(0, Math.min(0, find(selector)?.getBoundingClientRect().bottom ?? 0));
}
