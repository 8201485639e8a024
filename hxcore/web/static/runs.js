// Runs jobs, watches and stops them, and keeps the results that are on show.

import { button, byId, fill, html } from "./dom.js";
import { result } from "./results.js";
import { ask, request } from "./server.js";
import { study } from "./study.js";

const STAGES = { candidates: "Searching", trials: "Sampling", recommendation: "Choosing the design to recommend" };
const STOPPED = 503;
const units = () => byId("units").value;

/** {view, text, units}: a result, the study that gave it, and the units that it is worded in. */
let shown = null;
/** While one of a search's designs is being rated: {search, undo}, to go back to the search. */
let picked = null;
let running = false;
let tab = "Summary";
/** The study that was last rated without being asked, so that a failure is not tried again. */
let followed = null;
/** Counts the studies opened, so that a late result is not shown for the next one. */
let generation = 0;
let handlers;

/** `refused(faults)` is told of bad input, and `idle()` gives what to show before any result. */
export function setUpRuns(given) {
  handlers = given;
  clearResults();
}

export function notify(message, kind = "error") {
  fill(byId("notice"), message && html("p", { class: `banner ${kind}` }, html("span", {}, message),
    button("Dismiss", () => notify(""), { class: "link" })));
}

export function clearResults() {
  stop();
  shown = picked = null;
  generation += 1;
  notify("");
  fill(byId("result"), handlers.idle());
}

const lastJob = () => shown?.view.job ?? "design";

export function stop() {
  if (!running) return;
  byId("stop").disabled = true;
  byId("stage").textContent = "Stopping";
}

/** Shows the progress of a run, once it has lasted `delay` ms. Gives the function that ends that. */
function watch(delay) {
  const [strip, halt, started] = [byId("progress"), byId("stop"), performance.now()];
  const bar = strip.querySelector("progress");
  let ended = false;
  function show([stage, done, total]) {
    const elapsed = performance.now() - started;
    strip.hidden = elapsed < delay;
    const count = total ? `${STAGES[stage]}: ${done.toLocaleString("en")} of ${total.toLocaleString("en")} ${stage === "trials" ? stage : "candidates"}` : stage;
    byId("stage").textContent = halt.disabled ? "Stopping" : count;
    byId("elapsed").textContent = `${Math.floor(elapsed / 1000)} s`;
    if (total) bar.value = done / total;
    else bar.removeAttribute("value");
  }
  async function poll() {
    // A stop is sent with each poll, since the first may overtake the run itself.
    if (halt.disabled && !ended) await ask("stop").catch(() => {});
    const progress = ended ? null : await ask("progress").catch(() => null);
    if (ended) return;
    if (progress) show(progress);
    setTimeout(poll, 200);
  }
  halt.disabled = false;
  show(["Starting", 0, 0]);
  setTimeout(poll, 200);
  return () => {
    ended = strip.hidden = true;
  };
}

function setRunning(now) {
  running = now;
  // Not `disabled`, which would take the focus from whoever pressed one by keyboard.
  for (const job of ["design", "rate", "simulate"]) byId(job).setAttribute("aria-disabled", now);
  byId("result").setAttribute("aria-busy", now);
}

/** A `quiet` run follows the typing: it takes no focus, and leaves faults to the form. */
export async function run(job, { quiet = false } = {}) {
  if (running) return;
  setRunning(true);
  const [unwatch, mine] = [watch(quiet ? 1500 : 0), generation];
  if (!quiet) notify("");
  try {
    if (job === "design" && picked) unpick();
    await study.settled();
    if (study.refusal) throw study.refusal;
    const asked = { job, text: study.text, name: study.name, units: units() };
    followed = asked.text;
    const view = await ask("run", asked);
    if (mine !== generation) return;
    shown = { view, text: asked.text, units: asked.units };
    if (!quiet) tab = "Summary";
    notify("");
    draw({ focus: !quiet, keepPlace: quiet });
  } catch (refusal) {
    if (mine !== generation) return;
    if (refusal.status === STOPPED) notify(refusal.message, "plain");
    else if (!quiet || refusal.status !== 422) notify(refusal.message);
    if (refusal.status === 422) handlers.refused(refusal.faults, quiet);
  } finally {
    unwatch();
    setRunning(false);
    studyChanged();
    restate();
  }
}

function unpick() {
  const { search, undo } = picked;
  [shown, picked] = [search, null];
  draw({ focus: true });
  return study.set(undo);
}

async function attempt(work) {
  try {
    return await work();
  } catch (refusal) {
    notify(refusal.message);
    return null;
  }
}

const actions = {
  selected(label) {
    tab = label;
  },
  rate({ changes }) {
    if (running) return;
    const undo = Object.fromEntries(Object.keys(changes).map((key) => [key, study.value(key)]));
    picked ??= { search: shown, undo };
    study.set(changes);
    run("rate");
  },
  remedy(changes) {
    if (running) return;
    study.set(changes);
    run(shown.view.job);
  },
  details: (part) => attempt(() => ask("details", { run: shown.view.run, part, units: units() })),
  download: (part, suffix) => attempt(async () => {
    const response = await request("report", { run: shown.view.run, part, suffix, units: units() });
    const stem = study.name.replace(/^.*\/|\.toml$/gi, "") || study.value("title") || "exchanger";
    const href = URL.createObjectURL(await response.blob());
    html("a", { href, download: `${stem}${part === "recommended" ? " recommended" : ""}${suffix}` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }),
};

const back = html("p", { class: "banner plain" },
  html("span", {}, "The form now holds this exchanger. Change a flow or a temperature, and it is rated again."),
  button("Back to the designs", async () => running || (await unpick(), restate())));
const stale = html("p", { class: "banner stale" },
  html("span", {}, "The study has changed since this result."), button("Run again", () => run(lastJob())));

function draw({ focus = false, keepPlace = false }) {
  const area = byId("result");
  const open = () => area.querySelector(".panel:not([hidden])");
  const place = open()?.scrollTop;
  const typing = document.activeElement.closest("#study");
  fill(area, picked && back, stale, result(shown.view, actions, tab));
  if (keepPlace) open().scrollTop = place;
  if (focus && !typing) area.querySelector(".verdict").focus();
  byId("announcement").textContent = [shown.view.verdict, ...(shown.view.cards[0]?.values.flat() ?? [])].join(". ");
  markStale();
}

function markStale() {
  const old = shown.text !== study.text;
  const following = shown.view.job !== "design" && (followed !== study.text || running);
  stale.hidden = !old || following || running;
  byId("result").classList.toggle("old", old);
}

/** A rating or a simulation follows the study as it is edited. A search waits to be asked. */
export function studyChanged({ settled = true } = {}) {
  if (!shown) return;
  markStale();
  const due = shown.view.job !== "design" && shown.text !== study.text && followed !== study.text;
  if (settled && due && !running) {
    followed = study.text;
    run(shown.view.job, { quiet: true });
  }
}

/** Word the result on show in the chosen units. */
export async function restate() {
  const [now, wanted] = [shown, units()];
  if (!now || running || now.units === wanted) return;
  const view = await attempt(() => ask("overview", { run: now.view.run, units: wanted }));
  if (!view || shown !== now || units() !== wanted) return;
  Object.assign(now, { view, units: wanted });
  draw({ keepPlace: true });
}
