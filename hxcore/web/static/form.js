// The study's form and its text, with each fault shown at its field.

import { combobox } from "./combobox.js";
import { button, byId, capitalised, fill, html, tabs } from "./dom.js";
import * as layout from "./layout.js";
import { study } from "./study.js";

const SIDES = ["hot", "cold"];
/** By key: {input, note, placeholder, label}. */
const fields = new Map();
const editor = html("textarea", {
  "aria-label": "Study file", spellcheck: "false", wrap: "off",
  placeholder: "The study as TOML. Whatever the form does not cover can be typed here.",
  oninput: () => study.setText(editor.value),
});
const elsewhere = html("p", { class: "hint" });
let names = {};
let panels;
let bar;

export function setNames(found) {
  names = found;
}

function suggestions(topic) {
  if (Array.isArray(topic)) return topic.map((name) => [name, ""]);
  const within = { pipes: "exchanger.catalog", section: "exchanger.sections" }[topic];
  return names[within ? `${topic} ${study.value(within).trim()}` : topic] ?? [];
}

function field(key, label, placeholder, topic) {
  const note = html("p", { class: "fault", id: `${key}-fault`, hidden: true });
  const input = html("input", {
    id: key, "aria-label": label, "aria-describedby": note.id, autocomplete: "off", spellcheck: "false",
    oninput: () => study.set({ [key]: input.value }),
  });
  fields.set(key, { input, note, placeholder, label });
  const list = topic && combobox(input, () => suggestions(topic), label);
  return { control: html("div", { class: "control" }, input, list), note };
}

function pairs(entries) {
  const rows = [];
  for (let at = 0; at < entries.length; at += 2) {
    const made = entries.slice(at, at + 2).map((entry) => [entry, field(...entry)]);
    rows.push(html("div", { class: "row pairs" },
      made.map(([[key, label], { control }]) => [html("label", { for: key }, label), control]),
      made.map(([, { note }]) => note)));
  }
  return rows;
}

function streamRow([key, label, ...rest]) {
  const made = SIDES.map((side) => field(`${side}.${key}`, `${capitalised(side)} ${label.toLowerCase()}`, ...rest));
  return html("div", { class: "row streams" },
    html("span", { class: "label" }, label), made.map((each) => each.control), made.map((each) => each.note));
}

const groups = (titled) =>
  Object.entries(titled).map(([title, entries]) =>
    [html("h3", {}, title), layout.HINTS[title] && html("p", { class: "hint" }, layout.HINTS[title]), pairs(entries)]);

export function buildForm() {
  const panel = (...children) => html("div", { class: "panel" }, html("fieldset", {}, children));
  const service = pairs(layout.SERVICE);
  service[0].classList.add("service");
  panels = {
    Streams: panel(
      service,
      html("div", { class: "row streams heads" }, html("span"),
        SIDES.map((side) => html("h3", { class: side }, `${capitalised(side)} stream`))),
      layout.STREAM.map(streamRow),
      Object.entries(layout.STREAM_FOLDS).map(([title, rows]) =>
        html("details", {}, html("summary", {}, title), rows.map(streamRow))),
      elsewhere),
    Exchanger: panel(
      html("p", { class: "hint" }, "Design searches whatever is blank, or a list such as ",
        html("code", {}, '["3 m", "6 m"]'), ". Rate and Simulate need the first five, or a section in place of the pipes."),
      groups(layout.EXCHANGER)),
    Options: panel(groups(layout.OPTIONS)),
    Text: html("div", { class: "panel text" }, editor),
  };
  bar = tabs("study", panels);
  bar.select("Streams");
  fill(byId("form"), bar.list, Object.values(panels));
}

/** The schema's keys by their dotted names. Cases are edited as text. */
function* keysOf(schema) {
  for (const [name, key] of Object.entries(schema.properties)) {
    const table = schema.definitions[key.allOf?.[0].$ref.split("/").pop()];
    if (table) for (const [own, each] of Object.entries(table.properties)) yield [`${name}.${own}`, each];
    else if (name !== "case") yield [name, key];
  }
}

const spelled = (name) => capitalised(name.replaceAll("_", " "));
const offered = (form, what) => form[what] ?? form.anyOf?.find((each) => each[what])?.[what];

/** Add a field for each key of the schema that the layout does not place; give each its tooltip. */
export function describeFields(schema) {
  const others = {};
  for (const [key, form] of keysOf(schema)) {
    if (fields.has(key) || key.startsWith("cold.")) continue;
    const [name, table = "study"] = key.split(".").reverse();
    const example = offered(form, "examples")?.[0];
    const hint = /Left out: (.*)\.$/.exec(form.description)?.[1].replaceAll('"', "") ?? (example && `as in ${example}`);
    const words = offered(form, "enum")?.filter((each) => typeof each === "string");
    (others[table] ??= []).push([table === "hot" ? name : key, spelled(name), hint, words?.length ? words : undefined]);
  }
  for (const [table, entries] of Object.entries(others)) {
    const whole = !["hot", "exchanger", "search", "method", "project", "study"].includes(table);
    const title = whole ? spelled(table) : `More ${table === "hot" ? "stream" : table} keys`;
    const fold = html("details", {}, html("summary", {}, title), table === "hot" ? entries.map(streamRow) : pairs(entries));
    if (table === "hot") elsewhere.before(fold);
    else panels[table === "exchanger" ? "Exchanger" : "Options"].firstChild.append(fold);
    for (const [key, label] of whole ? entries : []) fields.get(key).input.setAttribute("aria-label", `${title} ${label.toLowerCase()}`);
  }
  for (const [key, { description }] of keysOf(schema)) fields.get(key).input.title = `${key}: ${description}`;
  showValues();
}

export function showValues() {
  for (const [key, { input }] of fields) {
    if (input.value !== study.value(key)) input.value = study.value(key);
    const fold = input.closest("details");
    // Once for each value that appears, so that a fold that was shut by hand stays shut.
    if (fold && input.value && !input.dataset.seen) fold.open = true;
    input.dataset.seen = input.value && "yes";
  }
  if (editor.value !== study.text) editor.value = study.text;
  for (const set of document.querySelectorAll("#form fieldset")) set.disabled = study.unreadable;
  const hidden = study.keys.filter((key) => !fields.has(key));
  const tables = hidden.map((key) => key.replace(/^case\..*/, "case"));
  fill(elsewhere, hidden.length > 0 && [
    `Also in this study: ${[...new Set(tables)].join(", ")}. `,
    button("Edit as text", () => reveal(""), { class: "link" }),
  ]);
}

/** A blank field shows what the heat balance found for it, or else what it takes. */
export function showPlaceholders(units, found = {}) {
  for (const [key, { input, placeholder = "" }] of fields) {
    input.placeholder = found[key] ? `= ${found[key]}` : placeholder[units] ?? placeholder;
    input.classList.toggle("found", key in found);
  }
}

/** The field that a key is typed in: hot.fluid, for hot.fluid.density. */
export function fieldOf(key) {
  const own = key.split(".").slice(0, 2).join(".");
  return fields.get(own) ?? null;
}

export function showFaults(faults) {
  for (const { input, note } of fields.values()) {
    input.removeAttribute("aria-invalid");
    fill(note).hidden = true;
  }
  for (const { key, others = [], problem, message } of faults) {
    for (const other of others) fieldOf(other)?.input.setAttribute("aria-invalid", true);
    const found = fieldOf(key);
    if (!found) continue;
    found.input.setAttribute("aria-invalid", true);
    found.note.append(html("span", {}, html("b", {}, `${found.label}: `), key === found.input.id ? problem : message));
    found.note.hidden = false;
    found.input.closest("details")?.setAttribute("open", "");
  }
  for (const [label, panel] of Object.entries(panels)) {
    const own = label === "Text"
      ? faults.some(({ key }) => study.unreadable || (key && !fieldOf(key)))
      : panel.querySelector("[aria-invalid]");
    bar.buttons[label].classList.toggle("faulty", Boolean(own));
  }
}

/** Go to a key's field; or to the text, and there to the line that `message` names. */
export function reveal(key, message = "") {
  const target = fieldOf(key)?.input ?? editor;
  bar.select(Object.keys(panels).find((label) => panels[label].contains(target)));
  target.closest("details")?.setAttribute("open", "");
  const line = target === editor && /^line (\d+)/.exec(message);
  if (line) {
    const lines = editor.value.split("\n").slice(0, Number(line[1]));
    const end = lines.join("\n").length;
    editor.setSelectionRange(end - lines.at(-1).length, end);
  }
  target.focus();
}
