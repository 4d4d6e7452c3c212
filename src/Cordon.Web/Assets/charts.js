// Draws each figure.chart from the description inside it: a Chart of Charts/Chart.cs, as JSON.

const append = (parent, tag, properties) => parent.appendChild(Object.assign(document.createElement(tag), properties));

// In HTML rather than Plotly's own, so that it wraps on a narrow page.
function legend(figure, chart) {
  const list = append(figure, "ul", { className: "legend" });
  chart.series.forEach((series, index) => {
    const item = append(list, "li");
    append(item, "i").style.background = colourOf(chart, index);
    item.append(series.name);
  });
}

// Returns the function that draws the figure to fit its present width.
function prepare(figure) {
  const chart = JSON.parse(figure.querySelector("script").textContent);
  const plot = append(figure, "div", { className: "drawing" });
  if (inRows(chart))
    plot.style.height = `${Math.max(3, length(chart)) * ROW_PX + FRAME_PX}px`;
  plot.style.setProperty("--strips", `${stripsHeight(chart)}px`);
  if (chart.series.length > 1 || chart.series[0].mark === "Stack")
    legend(figure, chart);

  const striped = chart.strips.length > 0;
  const data = [...traces(chart), ...(striped ? [stripTrace(chart)] : [])];
  const config = { displayModeBar: false, showTips: false, typesetMath: false };
  let drawnWidth = 0;
  return () => {
    if (plot.clientWidth === drawnWidth || plot.clientWidth === 0)
      return;
    drawnWidth = plot.clientWidth;
    const plain = layout(chart, drawnWidth, plot.clientHeight);
    Plotly.newPlot(plot, data, striped ? withStrips(chart, plain) : plain, config);
  };
}

const drawings = [...document.querySelectorAll("figure.chart")].map(prepare);
const drawAll = () => drawings.forEach(draw => draw());
drawAll();
addEventListener("resize", drawAll);

// Scripts don't see the printed page's width, so the style sheet fixes one while the printing lasts.
for (const event of ["beforeprint", "afterprint"]) {
  addEventListener(event, () => {
    document.body.classList.toggle("printing", event === "beforeprint");
    drawAll();
  });
}
