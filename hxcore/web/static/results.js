// A run's result. The server has worded every number; this only lays them out.

import { designsTable, front } from "./designs.js";
import { button, capitalised, fill, html, tabs, unbroken } from "./dom.js";

/** As an image, a drawing can neither run a script nor fetch anything. */
const drawing = ({ svg, title, name, width, height }) =>
  html("img", { src: `data:image/svg+xml,${encodeURIComponent(svg)}`, alt: title, class: name, width, height });

const section = (title, hint, ...children) =>
  html("section", { class: "box" }, html("h3", {}, title, hint && html("small", {}, hint)), children);

const warnings = (messages) =>
  messages.length > 0 && html("ul", { class: "warnings", "aria-label": "Warnings" }, messages.map((text) => html("li", {}, text)));

const limits = (found) =>
  html("ul", { class: "limits", "aria-label": "Limits used" }, found.map(({ name, text, assumed, used, met }) =>
    html("li", { class: !met && "broken" },
      html("span", {}, name), html("span", {}, text, assumed && html("i", {}, " assumed"), !met && html("b", {}, " broken")),
      html("span", { class: "bar" }, html("span", { style: { width: `${100 * used}%` } })))));

const downloads = (part, actions) => [
  button("Datasheet", () => actions.download(part, ".html"), { class: "download", title: "Download the datasheet, to print or send" }),
  button("Workbook", () => actions.download(part, ".xlsx"), { class: "download", title: "Download the Excel workbook" }),
];

function card(shown, view, actions) {
  const row = view.designs?.rows.find(({ parts }) => parts.includes(shown.part));
  return html("article", { class: `box card ${shown.part}`, "aria-label": shown.label },
    html("div", { class: "top" }, html("h3", {}, shown.label),
      row && button("Rate", () => actions.rate(row), {
        "aria-label": `Rate this design: ${shown.label}`, title: "Put it in the form, to try other conditions",
      }),
      downloads(shown.part, actions)),
    html("div", { class: "words" }, html("p", { class: "build" }, unbroken(shown.build)),
      html("p", { class: "hint" }, capitalised(shown.route), shown.chosen && `. Chosen: ${shown.chosen}`),
      shown.advice && html("p", {}, shown.advice)),
    html("dl", {}, shown.values.map(([label, value]) => html("div", {}, html("dt", {}, label), html("dd", {}, value)))),
    html("div", { class: "drawings" }, shown.pictures.map(drawing)),
    html("div", { class: "used" }, limits(shown.limits), shown.unlimited && html("p", { class: "hint" }, shown.unlimited)),
    html("div", { class: "remarks" }, shown.doubt && html("p", { class: "hint" }, shown.doubt), warnings(shown.warnings)));
}

function remedies(view, actions) {
  if (!view.remedies.length) return null;
  return section("What would meet it", "", view.remedies.map((remedy) =>
    html("div", { class: "remedy" },
      html("div", {}, remedy.lines.map((line) => html("code", {}, line)), html("p", { class: "hint" }, `This gives ${remedy.gives}.`)),
      button("Apply and run", () => actions.remedy(remedy.changes), { class: "primary" }))));
}

function overview(view, actions) {
  const { cards, designs } = view;
  return [
    view.stopped && html("p", { class: "explanation" }, "Stopped early.",
      !view.proven && " This is the best design so far, and a better one may exist."),
    view.explanation && html("p", { class: `explanation ${view.feasible ? "" : "unmet"}` }, view.explanation),
    remedies(view, actions),
    view.miss && section("The nearest miss", "", html("p", {}, view.miss), limits(view.limits)),
    !cards.length && [warnings(view.warnings), html("p", { class: "group" }, downloads("result", actions))],
    designs?.axes && section("The trade-off", "Click a point to rate it. The filled one is the knee.", front(designs, actions.rate)),
    cards.length > 0 && html("div", { class: `cards of-${cards.length}` }, cards.map((each) => card(each, view, actions))),
    designs && section("Designs", "Click a heading to sort, or a row to rate it.", designsTable(designs, actions.rate),
      html("p", { class: "hint" }, designs.note)),
  ];
}

const pictures = (details) => html("div", { class: "gallery" }, details.pictures.map((picture) =>
  html("figure", { class: `box ${picture.name}` },
    html("h3", {}, picture.title), drawing(picture), html("figcaption", { class: "hint" }, picture.caption))));

function sheet({ title, widths, rows, note }) {
  const whole = widths.reduce((sum, width) => sum + width);
  return section(title, "",
    html("table", { class: "sheet" },
      html("colgroup", {}, widths.map((width) => html("col", { style: { width: `${(100 * width) / whole}%` } }))),
      rows.map(({ style, cells }) => html("tr", { class: style }, cells.map(([text, align, span]) =>
        html(style === "head" ? "th" : "td", { class: align, colspan: span }, text))))),
    note && html("p", { class: "hint" }, note));
}

/** A panel whose contents are asked for when it is first shown, for one card at a time. */
function lazyPanel(view, actions, render) {
  const body = html("div", { class: "stack" });
  const choice = html("select", { onchange: load }, view.cards.map(({ part, label }) => html("option", { value: part }, label)));
  async function load() {
    const part = choice.value || "result";
    fill(body, html("p", { class: "hint" }, "Drawing…"));
    const details = await actions.details(part);
    if (part === (choice.value || "result")) fill(body, details && render(details));
  }
  const panel = html("div", { class: "panel", tabindex: 0 }, view.cards.length > 1 && html("label", {}, "Of the design ", choice), body);
  return Object.assign(panel, { shown: () => body.firstChild || load() });
}

/** `tab` is the one to show, and `actions.selected` is told when another is. */
export function result(view, actions, tab) {
  const panels = {
    Summary: html("div", { class: "panel" }, overview(view, actions)),
    Drawings: lazyPanel(view, actions, pictures),
    Details: lazyPanel(view, actions, (details) => details.tables.map(sheet)),
  };
  if (!view.cards.length) delete panels.Drawings;
  const bar = tabs("result", panels, (label) => {
    actions.selected(label);
    panels[label].shown?.();
  });
  bar.select(tab in panels ? tab : "Summary");
  const state = view.stopped ? "partial" : view.feasible ? "met" : "unmet";
  return [
    html("div", { class: "heading" }, html("h2", { class: `verdict ${state}`, tabindex: -1 }, view.verdict), bar.list),
    Object.values(panels),
  ];
}
