// The panel that steps through the solver's work on one definition.
import type { PhraseDerivation, Span } from "milner";
import { classesAfter } from "./classes.js";
import { byId, element } from "./dom.js";
import { draw } from "./drawing.js";

const MOST_EQUATIONS = 1000;

export class Stepper {
  private readonly phrases = byId("phrases", HTMLSelectElement);
  private readonly position = byId("position", HTMLInputElement);
  private readonly equations = byId("equations", HTMLOListElement);
  private derivations: readonly PhraseDerivation[] = [];
  private isTooLong = false;

  constructor(private readonly lightUp: (span: Span | undefined) => void) {
    this.phrases.addEventListener("change", () => this.showPhrase());
    this.position.addEventListener("input", () => this.showStep());
    for (const [id, distance] of [
      ["previous", -1],
      ["next", 1],
    ] as const) {
      byId(id, HTMLButtonElement).addEventListener("click", () => {
        this.position.valueAsNumber += distance;
        this.showStep();
      });
    }
  }

  /** Shows the first definition that fails, or else the one that was showing. */
  load(derivations: readonly PhraseDerivation[] | undefined, source: string): void {
    const showing = this.phrases.selectedIndex;
    this.isTooLong = derivations === undefined;
    this.derivations = derivations ?? [];
    this.phrases.replaceChildren(
      ...this.derivations.map(({ span }) =>
        element("option", source.slice(span.start, span.end).split("\n")[0]!.slice(0, 24)),
      ),
    );
    const failing = this.derivations.findIndex(fails);
    this.phrases.selectedIndex = failing >= 0 ? failing : Math.max(0, Math.min(showing, this.derivations.length - 1));
    this.showPhrase();
  }

  private get derivation(): PhraseDerivation | undefined {
    return this.derivations[this.phrases.selectedIndex];
  }

  private showPhrase(): void {
    const { derivation } = this;
    const last = Math.max(0, (derivation?.steps.length ?? 0) - 1);
    Object.assign(this.position, { max: last, value: derivation && fails(derivation) ? last : 0 });
    const lines = derivation?.equations.slice(0, MOST_EQUATIONS).map(({ text, depth, reason }) => {
      const line = element("li", "  ".repeat(depth) + text);
      if (reason) line.append(element("span", `   ${reason}`, "reason"));
      return line;
    });
    this.equations.replaceChildren(...(lines ?? []));
    this.showStep();
  }

  private showStep(): void {
    const { derivation } = this;
    const index = this.position.valueAsNumber;
    const step = derivation?.steps[index];
    const caption = byId("step", HTMLParagraphElement);
    byId("graph", HTMLDivElement).replaceChildren(
      ...(derivation && step ? [draw(classesAfter(derivation, index))] : []),
    );
    this.lightUp(step?.span);
    if (!derivation || !step) {
      caption.textContent = this.isTooLong ? "This program is too long to step through." : "There is nothing to solve.";
      return;
    }
    const sign = step.rule === "clash" ? "≠" : step.rule === "instantiate" || step.rule === "generalise" ? ":" : "=";
    caption.replaceChildren(
      `${index + 1}/${derivation.steps.length} ${step.rule}  ${step.left} ${sign} ${step.right}`,
      element("div", step.reason ?? "", "reason"),
    );
    for (const [i, line] of [...this.equations.querySelectorAll("li")].entries()) {
      if (line.classList.toggle("lit", i === step.equation))
        this.equations.scrollTop = line.offsetTop - this.equations.clientHeight / 2;
    }
  }
}

function fails({ steps }: PhraseDerivation): boolean {
  return ["clash", "occurs"].includes(steps.at(-1)?.rule ?? "");
}
