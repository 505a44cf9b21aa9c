// Each chart is drawn once and kept as a picture, which scales to any screen or sheet of paper.
const WIDE = 720;
const NARROW = 360;

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

async function draw(figure, width) {
  const { data, layout } = JSON.parse(figure.querySelector("script").textContent);
  const stage = document.body.appendChild(element("div"));
  const height = layout.height + (width === NARROW ? 40 : 0);  // The legend then wraps.
  await Plotly.newPlot(stage, data, { ...layout, width, height }, { staticPlot: true });
  const svg = Plotly.Snapshot.toSVG(stage);
  Plotly.purge(stage);
  stage.remove();
  return `data:image/svg+xml,${encodeURIComponent(svg)}`;
}

function asPng(address) {
  return new Promise((resolve) => {
    const image = element("img", { src: address });
    image.onload = () => {
      const canvas = element("canvas", { width: 2 * image.width, height: 2 * image.height });
      canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
      resolve(canvas.toDataURL());
    };
  });
}

function downloadButton(format, address, number) {
  const onclick = async () => {
    const href = format === "PNG" ? await asPng(address) : address;
    element("a", { href, download: `chart-${number}.${format.toLowerCase()}` }).click();
  };
  const ariaLabel = `Download chart ${number} as ${format}`;
  return element("button", { type: "button", ariaLabel, onclick }, format);
}

async function show(figure, number) {
  const address = await draw(figure, WIDE);
  const picture = element("picture", {}, element("img", { src: address, alt: figure.dataset.alt }));
  if ("narrow" in figure.dataset) {
    const srcset = await draw(figure, NARROW);
    picture.prepend(element("source", { media: "screen and (max-width: 560px)", srcset }));
  }
  const scroller = { className: "wide", tabIndex: 0, role: "group", ariaLabel: `Chart ${number}` };
  const buttons = ["PNG", "SVG"].map((format) => downloadButton(format, address, number));
  figure.querySelector("p").replaceWith(
    element("div", scroller, picture),
    element("p", { className: "downloads" }, "Download", ...buttons),
  );
}

(async () => {
  for (const [place, figure] of document.querySelectorAll("figure").entries()) {
    await show(figure, place + 1).catch(console.error);
  }
})();
