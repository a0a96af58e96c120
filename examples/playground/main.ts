// Wires the playground together.
import { Checker } from "./checker.js";
import { byId, element } from "./dom.js";
import { Editor } from "./editor.js";
import { SAMPLES } from "./samples.js";
import { Stepper } from "./stepper.js";

const PAUSE_IN_TYPING = 150;
const MOST_VALUES = 1000;

const status = byId("status", HTMLSpanElement);
const samples = byId("samples", HTMLSelectElement);
const checker = new Checker();
let timer: ReturnType<typeof setTimeout> | undefined;
/** Counts edits, so that an answer about an older text is known for what it is. */
let version = 0;
let summary = "";

const editor = new Editor(byId("editor", HTMLDivElement), {
  changed() {
    version++;
    status.textContent = summary = "Checking…";
    stepper.load([], "");
    clearTimeout(timer);
    timer = setTimeout(refresh, PAUSE_IN_TYPING);
  },
  // The keyboard's way to the type that the mouse gets by hovering.
  async moved(offset) {
    const found = await checker.hover(offset);
    status.textContent = found ? `${summary} At the cursor: ${found.text.slice(0, 100)}` : summary;
  },
  hover: (offset) => checker.hover(offset),
});
const stepper = new Stepper((span) => queueMicrotask(() => editor.lightUp(span)));

async function refresh(): Promise<void> {
  const [source, checkedVersion] = [editor.text, version];
  history.replaceState(null, "", `#${new URLSearchParams({ program: source })}`);
  samples.value = Object.keys(SAMPLES).find((name) => SAMPLES[name] === source) ?? "";
  const findings = await checker.check(source);
  if (version !== checkedVersion) return;
  const { values = [], errors = [], derivations } = findings ?? {};
  summary = !findings
    ? "The checker ran out of room."
    : errors.length === 0
      ? "Well typed."
      : `${errors.length} ${errors.length === 1 ? "error" : "errors"}.`;
  status.textContent = summary;
  const listed =
    values.length > MOST_VALUES
      ? [...values.slice(0, MOST_VALUES), `… and ${values.length - MOST_VALUES} more`]
      : values;
  byId("results", HTMLDivElement).replaceChildren(
    element("pre", listed.join("\n")),
    ...errors.map(({ report }) => element("pre", report, "error")),
  );
  editor.underline(errors.map(({ diagnostic }) => diagnostic));
  stepper.load(derivations, source);
}

function loadFromAddress(): void {
  editor.text = new URLSearchParams(location.hash.slice(1)).get("program") ?? Object.values(SAMPLES)[0]!;
}

samples.append(...Object.keys(SAMPLES).map((name) => element("option", name)));
samples.addEventListener("change", () => {
  editor.text = SAMPLES[samples.value] ?? "";
});
byId("theme", HTMLButtonElement).addEventListener("click", () => {
  const { style } = document.documentElement;
  const isDark = style.colorScheme ? style.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = isDark ? "light" : "dark";
});
addEventListener("hashchange", loadFromAddress);
loadFromAddress();
