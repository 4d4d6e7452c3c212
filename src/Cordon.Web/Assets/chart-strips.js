// A chart's strips: rows between the series and the day axis, on an axis of their own, that zoom with the days.

const [STRIP_PX, STRIP_GAP_PX] = [17, 8];
const [TRACK, LEAST_SHADE, FULL_SHADE] = ["#f3f5f7", "#fdf0d2", "#f0b84a"]; // All pale enough to write on.

const stripsHeight = chart => (chart.strips.length ? chart.strips.length * STRIP_PX + STRIP_GAP_PX : 0);

const inForce = share =>
  share === 0 ? "not in force" : share === 1 ? "in force" : `in force in ${format(share, "Share")} of replicates`;

// One image however often the strips switch on and off. Even the smallest share stands out from none.
function stripTrace(chart) {
  const { along, strips } = chart;
  const edges = count => Array.from({ length: count + 1 }, (_, i) => i - 0.5);
  const label = (strip, share) => literal(`${shorten(strip.name, 60)}: ${inForce(share)}`);
  return {
    type: "heatmap", yaxis: "y2", x: edges(length(chart)).map(edge => position(along, edge)), y: edges(strips.length),
    z: strips.map(strip => strip.shares), zmin: 0, zmax: 1, ygap: 2, showscale: false,
    colorscale: [[0, TRACK], [1e-9, LEAST_SHADE], [1, FULL_SHADE]],
    hovertext: strips.map(strip => strip.shares.map(share => label(strip, share))), hoverinfo: "x+text",
  };
}

// Names lie on their strips, because a margin for them would leave a narrow page no room for the days.
function withStrips(chart, plain) {
  const { width, height, margin, xaxis, yaxis } = plain;
  const [room, rows] = [height - margin.t - margin.b, chart.strips.length];
  return {
    ...plain,
    xaxis: { ...xaxis, anchor: "y2", showgrid: true },
    yaxis: { ...yaxis, domain: [stripsHeight(chart) / room, 1] },
    yaxis2: { domain: [0, rows * STRIP_PX / room], range: [rows - 0.5, -0.5], visible: false, fixedrange: true },
    annotations: chart.strips.map(({ name }, row) => ({
      text: literal(shorten(name, Math.floor((width - FRAME_PX) / LETTER_PX))), font: { color: INK },
      xref: "paper", x: 0, xanchor: "left", xshift: 2, yref: "y2", y: row, showarrow: false,
    })),
  };
}
