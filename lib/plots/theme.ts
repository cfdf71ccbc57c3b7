/** One quiet theme. Sizes are in points, so a chart 240 wide fits a journal's column with type of 8 points. */

const FONT = "Arimo, Arial, Helvetica, sans-serif";

export const INK = "#1a1a1a";
export const GREY = "#8c8c8c";
export const PALE = "#d4d4d4";

/** From Okabe and Ito's palette for colour-blind readers. The two also differ in grey. */
export const BLUE = "#0072b2";
export const ORANGE = "#e69f00";
export const VERMILION = "#d55e00";

/** Okabe and Ito's colours, with dark and light ones in turn, and then some of Paul Tol's muted set. */
export const PALETTE: readonly string[] = [
  BLUE,
  ORANGE,
  "#009e73",
  "#882255",
  "#56b4e9",
  VERMILION,
  "#332288",
  "#cc79a7",
  "#999933",
  "#117733",
  "#ddcc77",
  "#661100",
];

// Vega cuts text short by a guess at its width, so its limits are turned off.
const TITLE = {
  titleFontSize: 9,
  titleFontWeight: "normal",
  titleColor: INK,
  titleLimit: 0,
  labelFontSize: 8,
  labelColor: INK,
  labelLimit: 0,
};

export const THEME: Readonly<Record<string, unknown>> = {
  font: FONT,
  background: "white",
  padding: 6,
  view: { stroke: null, continuousWidth: 200, continuousHeight: 140, step: 13 },
  title: {
    fontSize: 9,
    fontWeight: "bold",
    color: INK,
    subtitleFontSize: 8,
    anchor: "start",
    frame: "group",
    offset: 5,
  },
  axis: {
    ...TITLE,
    grid: false,
    labelFlush: false,
    gridColor: "#ececec",
    domainColor: INK,
    domainWidth: 0.6,
    tickColor: INK,
    tickWidth: 0.6,
    tickSize: 3,
  },
  legend: { ...TITLE, symbolSize: 40, rowPadding: 1, offset: 14, gradientThickness: 8, gradientLength: 90 },
  header: { ...TITLE, labelFontSize: 9, labelPadding: 4 },
  // Without this, every mark of an SVG carries a description of its data, which triples the file.
  mark: { color: BLUE, aria: false },
  line: { strokeWidth: 1.3 },
  point: { size: 22, filled: true, opacity: 1 },
  text: { fontSize: 8, color: INK },
  concat: { spacing: 18 },
  facet: { spacing: 12 },
  range: { category: PALETTE, ramp: { scheme: "cividis" }, heatmap: { scheme: "cividis" } },
};

/** 180 mm, the widest figure that journals take. */
export const PAGE_WIDTH = 510;

/** 235 mm, which leaves room for a caption. */
export const PAGE_HEIGHT = 666;
