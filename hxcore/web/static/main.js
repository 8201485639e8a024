// Wires the page together.

import { showBalance } from "./balance.js";
import { byId, fill, html } from "./dom.js";
import * as files from "./files.js";
import * as form from "./form.js";
import * as runs from "./runs.js";
import { ask } from "./server.js";
import { study } from "./study.js";

/** Milliseconds without a keystroke before the balance is closed again. */
const PAUSE = 300;
const units = byId("units");
let known = { examples: {}, folder: "" };
let previewed = { balance: null, faults: [] };
/** The faults that a run met, and in what text. They stand until that changes. */
let refused = null;
let timer;
let previewing = false;

function showFaults() {
  // What is merely not typed yet is no mistake, until a run needs it.
  const faults = refused?.text === study.text ? refused.faults : previewed.faults.filter((fault) => !fault.missing);
  form.showFaults(faults);
}

async function preview() {
  if (previewing) return;
  previewing = true;
  const asked = () => ({ text: study.text, name: study.name, units: units.value });
  const sent = asked();
  const answer = await (study.refusal ? Promise.reject(study.refusal) : ask("preview", sent))
    .catch(({ faults }) => ({ balance: null, faults }));
  previewing = false;
  if (JSON.stringify(sent) !== JSON.stringify(asked())) return preview();
  previewed = answer;
  showBalance(answer);
  form.showPlaceholders(units.value, answer.balance?.values);
  showFaults();
  byId("balance").setAttribute("aria-busy", false);
  runs.studyChanged();
}

function changed() {
  if (refused && refused.text !== study.text) {
    refused = null;
    runs.notify("");
  }
  form.showValues();
  const name = study.name || "Untitled";
  byId("file-name").textContent = name;
  byId("file-state").textContent = study.unsaved ? "edited" : study.name && "saved";
  document.title = `${name} – hxcore`;
  byId("balance").setAttribute("aria-busy", true);
  runs.studyChanged({ settled: false });
  clearTimeout(timer);
  timer = setTimeout(preview, PAUSE);
}

function welcome() {
  const shelves = html("div", { class: "shelves" });
  ask("studies").then((studies) => fill(shelves, files.shelves(studies, known)), () => {});
  return html("div", { class: "panel welcome" },
    html("h2", {}, "Describe two streams, then press Design"),
    html("p", {}, "Type each value with its unit, as in ", html("code", {}, "80 °C"), ", ", html("code", {}, "4000 kg/h"), " or ",
      html("code", {}, "50 psig"), ". Leave one flow or outlet blank, and the heat balance finds it."),
    shelves);
}

function onKey(event) {
  if (document.querySelector("dialog")) return;
  const command = event.ctrlKey || event.metaKey;
  if (command && event.key === "Enter") runs.run("design");
  else if (command && event.key === "s") files.save();
  else if (event.key === "Escape") runs.stop();
  else return;
  event.preventDefault();
}

form.buildForm();
units.value = localStorage.getItem("hxcore-units") ?? "si";
form.showPlaceholders(units.value);
study.addEventListener("change", changed);
study.restore();

const clicks = {
  new: files.startNew,
  open: () => files.chooseStudy(known),
  save: files.save,
  "save-as": files.saveAs,
  design: () => runs.run("design"),
  rate: () => runs.run("rate"),
  simulate: () => runs.run("simulate"),
  stop: runs.stop,
};
for (const [id, act] of Object.entries(clicks)) byId(id).addEventListener("click", () => act());
units.addEventListener("change", () => {
  localStorage.setItem("hxcore-units", units.value);
  preview();
  runs.restate();
});
addEventListener("keydown", onKey);
addEventListener("beforeunload", (event) => study.unsaved && event.preventDefault());

runs.setUpRuns({
  idle: welcome,
  refused(faults, quiet) {
    refused = { faults, text: study.text };
    showFaults();
    const [{ key, message }] = faults;
    if (!quiet && (key || study.unreadable)) form.reveal(key, message);
  },
});

try {
  ask("prepare").catch(() => {});
  known = await ask("start");
  form.describeFields(known.schema);
  form.showPlaceholders(units.value);
  if (study.text) preview();
  document.querySelector(".welcome")?.replaceWith(welcome());
  form.setNames(await ask("names"));
} catch (refusal) {
  runs.notify(refusal.message);
}
document.body.dataset.ready = "yes";
