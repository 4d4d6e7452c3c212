// Draws each figure.chart from the description inside it: a Chart of Charts/Chart.cs, as JSON.
(() => {
  "use strict";

  // Okabe and Ito's colours, which stay apart under the common kinds of colour blindness. Grey stands in for black.
  const COLOURS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#f0e442", "#999999"];
  const [INK, MUTED, GRID, BAR] = ["#1c2630", "#56626e", "#e9edf0", "#86a9c2"];
  const DAY_MS = 86400000;
  const MOST_ROWS = 25; // More categories than this run along the foot of the chart.
  const [ROW_PX, LETTER_PX, FRAME_PX] = [28, 7, 70];

  // Plotly reads its own dialect of HTML in every label, so all text from a description passes through here.
  const literal = text => text.replace(/&/g, "&amp;").replace(/</g, "&lt;").replace(/>/g, "&gt;");
  const shorten = (text, most) => ([...text].length > most ? [...text].slice(0, most - 1).join("") + "…" : text);
  const tint = (colour, alpha) => colour + Math.round(alpha * 255).toString(16).padStart(2, "0");

  const large = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
  const small = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });
  const format = (value, unit) =>
    unit === "Share" ? small.format(100 * value) + "%" : (value < 100 ? small : large).format(value);

  const length = chart => chart.series[0].values.length;
  const inRows = chart => chart.along.categories?.length <= MOST_ROWS;

  // Categories are drawn at their numbers, so Plotly never gets to take a name for a number or a date.
  const position = (along, index) => (along.start ? Date.parse(along.start) + index * DAY_MS : index);

  // Whole strings rather than Plotly's templates, which would expand a %{...} in a name.
  function hover(chart, series) {
    const show = value => format(value, chart.measure.unit);
    const text = series.values.map((value, i) => value === null ? "" : [
      ...(chart.along.categories ? [shorten(chart.along.categories[i], 60)] : []),
      `${shorten(series.name, 60)}: ${show(value)}`,
      ...series.intervals.map(({ name, low, high }) => `${name}: ${show(low[i])} to ${show(high[i])}`),
    ].map(literal).join("<br>"));
    return { hovertext: text, hoverinfo: chart.along.categories ? "text" : "x+text" };
  }

  function line(x, series, colour, labels) {
    const edge = y => ({ x, y, mode: "lines", line: { width: 0, simplify: false }, hoverinfo: "skip" });
    const bands = series.intervals.flatMap(({ low, high }, depth) =>
      [edge(low), { ...edge(high), fill: "tonexty", fillcolor: tint(colour, 0.15 + 0.1 * depth) }]);

    // A value with no firm neighbour has no line to lie on, and needs a dot.
    const y = series.values.map((value, i) => (series.faint?.[i] ? null : value));
    const size = y.map((_, i) => ((y[i - 1] ?? y[i + 1] ?? null) === null ? 5 : 0));
    const firm = {
      x, y, ...labels, mode: size.some((dot, i) => dot && y[i] !== null) ? "lines+markers" : "lines",
      line: { color: colour, width: 2 }, marker: { size, opacity: 1, line: { width: 0 } },
    };
    const faint = series.faint && {
      x, y: series.values.map((value, i) => (series.faint[i] ? value : null)), ...labels,
      mode: "markers", marker: { color: tint(colour, 0.3), size: 5 },
    };
    return [...bands, firm, ...(faint ? [faint] : [])];
  }

  function bars(chart, at, series, colour, labels) {
    const { values, intervals: [widest] } = series;
    const crowded = values.length > MOST_ROWS;
    const whiskers = widest && {
      array: values.map((value, i) => widest.high[i] - value),
      arrayminus: values.map((value, i) => value - widest.low[i]),
      color: INK, thickness: crowded ? 0.75 : 1.25, width: crowded ? 0 : 3,
    };
    const bar = { type: "bar", marker: { color: colour }, width: chart.along.start ? 0.7 * DAY_MS : 0.7, ...labels };
    return [inRows(chart)
      ? { ...bar, orientation: "h", y: at, x: values, error_x: whiskers }
      : { ...bar, x: at, y: values, error_y: whiskers }];
  }

  const colourOf = (chart, index) =>
    chart.series.length === 1 && chart.series[0].mark === "Bar" ? BAR : COLOURS[index % COLOURS.length];

  function traces(chart) {
    const x = chart.series[0].values.map((_, i) => position(chart.along, i));
    return chart.series.flatMap((series, index) => {
      const [colour, labels] = [colourOf(chart, index), hover(chart, series)];
      if (series.mark === "Bar" || (x.length === 1 && !series.faint)) // One day makes no line and no area.
        return bars(chart, x, series, colour, labels);
      const area = { stackgroup: "all", fillcolor: colour, line: { color: colour, width: 0 } };
      return series.mark === "Stack" ? [{ x, y: series.values, ...labels, ...area }] : line(x, series, colour, labels);
    });
  }

  const axis = title => ({
    title: { text: literal(shorten(title, 40)), standoff: 8, font: { size: 12 } },
    type: "linear", automargin: true, zeroline: false, gridcolor: GRID, linecolor: MUTED, tickcolor: MUTED,
  });

  function dayAxis(chart, width) {
    const { along } = chart;
    const last = along.lastInView ?? length(chart) - 1;
    const margin = last === 0 ? 0.9 : chart.series.some(series => series.faint) ? last / 80 : 0;
    const ticks = Math.max(3, Math.floor(width / 70));
    return {
      ...axis(along.title), showgrid: false, showline: true, ticks: "outside", ticklen: 4, tickangle: 0,
      range: [position(along, -margin), position(along, last + margin)],
      ...(last < ticks ? { tick0: position(along, 0), dtick: along.start ? DAY_MS : 1 } : { nticks: ticks + 1 }),
      ...(along.start ? {
        type: "date", hoverformat: "%a %-d %b %Y",
        tickformatstops: [
          { dtickrange: [null, 27 * DAY_MS], value: "%-d %b\n%Y" },
          { dtickrange: [27 * DAY_MS, "M11"], value: "%b\n%Y" },
          { dtickrange: ["M11", null], value: "%Y" },
        ],
      } : { tickformat: ",d" }),
    };
  }

  function categoryAxis(chart, width) {
    const { title, categories } = chart.along;
    const rows = inRows(chart);
    const names = categories.map(name => shorten(name, rows ? Math.floor(width / 3 / LETTER_PX) : 14));
    const upright = !rows && names.some(name => name.length > 4);
    const step = rows ? 1 : Math.ceil(names.length * (upright ? 16 : 40) / (width - FRAME_PX));
    const tickvals = [...names.keys()].filter(i => i % step === 0);
    const range = [-0.6, names.length - 0.4];
    return {
      ...axis(title), showgrid: false, showline: true, ticks: "outside", ticklen: 4, tickangle: upright ? -90 : 0,
      tickvals, ticktext: tickvals.map(i => literal(names[i])), range: rows ? range.reverse() : range, fixedrange: rows,
    };
  }

  function measureAxis(chart, room) {
    const { title, unit } = chart.measure;
    const top = series => (series.intervals[0]?.high ?? series.values).reduce((a, b) => Math.max(a, b), 0);
    const most = chart.series.reduce((sum, series) => sum + top(series), 0);
    return {
      ...axis(title), rangemode: "tozero", fixedrange: true, nticks: room, tickangle: 0,
      tickformat: unit === "Share" ? "~%" : most >= 1e6 ? "~s" : ",~f",
      ...(most === 0 && { range: [0, 1.05] }),
      ...(unit === "Count" && (most === 0 || (most >= 1 && most < room)) && { dtick: 1 }),
    };
  }

  function layout(chart, width, height) {
    const rows = inRows(chart);
    const along = (chart.along.categories ? categoryAxis : dayAxis)(chart, width);
    const measure = measureAxis(chart, rows ? Math.max(3, Math.floor(width / 110)) : 6);
    const [at, across] = rows ? ["x", "y"] : ["y", "x"];
    return {
      width, height, xaxis: rows ? measure : along, yaxis: rows ? along : measure,
      margin: { l: 56, r: 16, t: 8, b: 44, pad: 0 }, showlegend: false, barmode: "stack",
      font: { family: getComputedStyle(document.body).fontFamily, size: 11, color: MUTED },
      hovermode: chart.along.categories ? across : "x unified",
      hoverlabel: { bgcolor: "#fff", bordercolor: GRID, align: "left", font: { color: INK, size: 12 } },
      dragmode: matchMedia("(pointer: coarse)").matches ? false : "zoom", // A finger must scroll the page.
      shapes: chart.threshold === undefined ? [] : [{
        type: "line", line: { color: INK, width: 1, dash: "4px,4px" },
        [at + 0]: chart.threshold, [at + 1]: chart.threshold,
        [across + "ref"]: "paper", [across + 0]: 0, [across + 1]: 1,
      }],
    };
  }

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
    if (chart.series.length > 1 || chart.series[0].mark === "Stack")
      legend(figure, chart);

    const data = traces(chart);
    const config = { displayModeBar: false, showTips: false, typesetMath: false };
    let drawnWidth = 0;
    return () => {
      if (plot.clientWidth === drawnWidth || plot.clientWidth === 0)
        return;
      drawnWidth = plot.clientWidth;
      Plotly.newPlot(plot, data, layout(chart, drawnWidth, plot.clientHeight), config);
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
})();
