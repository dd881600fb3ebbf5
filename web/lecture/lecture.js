// The host page's side of an embed: frames that fit their content, buttons that set values, and a live number.

const frames = [...document.querySelectorAll("iframe")];

addEventListener("message", ({ source, data }) => {
  const frame = frames.find(({ contentWindow }) => contentWindow === source);
  if (!frame) return;
  if (data.ambang === "height") frame.style.height = `${data.height}px`;
  const output = document.querySelector(`output[for="${frame.id}"]`);
  if (data.ambang === "results" && output) {
    const language = document.documentElement.lang;
    output.textContent = data.r0?.toLocaleString(language, { maximumSignificantDigits: 3 }) ?? "–";
  }
});

for (const button of document.querySelectorAll("button")) {
  const frame = frames.find(({ id }) => id === button.dataset.frame);
  const message = { ambang: "set", values: JSON.parse(button.dataset.values ?? "{}") };
  button.onclick = () => frame?.contentWindow?.postMessage(message, "*");
}
