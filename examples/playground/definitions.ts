// The menu of definitions. The one that is chosen stays so through edits, even those that break it for a while.
import type { ChangeDesc } from "@codemirror/state";
import type { PhraseDerivation, Span } from "milner";
import { fails } from "./captions.js";
import { byId, snippet } from "./dom.js";
import type { Stepper } from "./stepper.js";

interface Definition {
  readonly title: string;
  readonly span: Span;
  readonly derivation: PhraseDerivation;
}

export class Definitions {
  private readonly menu = byId("phrases", HTMLSelectElement);
  private all: Definition[] = [];
  private source = "";
  /** Its span follows the edits. */
  private chosen: Definition | undefined;

  constructor(private readonly stepper: Stepper) {
    this.menu.addEventListener("change", () => {
      this.chosen = this.all[this.menu.selectedIndex]!;
      stepper.show(this.chosen.derivation, this.source, false);
    });
  }

  forget(): void {
    this.chosen = undefined;
  }

  follow(changes: ChangeDesc): void {
    const moved = ({ span: { start, end }, ...rest }: Definition) => ({
      ...rest,
      span: { start: changes.mapPos(start, 1), end: changes.mapPos(end, -1) },
    });
    this.all = this.all.map(moved);
    this.chosen &&= moved(this.chosen);
  }

  /** With nothing chosen, shows the first definition that fails, or else the first. */
  load(derivations: readonly PhraseDerivation[] | undefined, source: string): void {
    const solved = derivations?.filter(({ steps }) => steps.length > 0) ?? [];
    this.source = source;
    this.all = solved.map((derivation) => ({ title: titleOf(derivation, source), span: derivation.span, derivation }));
    const isFailing = ({ derivation }: Definition) => fails(derivation.steps.at(-1));
    const kept = this.findChosen();
    const shown = kept ?? this.all.find(isFailing) ?? this.all[0];
    if (kept || !this.chosen) this.chosen = shown;

    const options = this.all.map(
      (each) => new Option(each.title + (isFailing(each) ? " ✗" : ""), "", false, each === shown),
    );
    this.menu.replaceChildren(...(shown ? options : [new Option("none")]));
    this.menu.disabled = !shown;
    if (shown) this.stepper.show(shown.derivation, source, kept !== undefined);
    else
      this.stepper.showNothing(
        derivations ? "There is nothing to solve." : "This program is too long to step through.",
      );
  }

  /** It may have been renamed where it stands, or moved under the same name. */
  private findChosen(): Definition | undefined {
    if (!this.chosen) return undefined;
    const { title, span } = this.chosen;
    const overlaps = (each: Definition) => Math.max(each.span.start, span.start) < Math.min(each.span.end, span.end);
    const namesakes = this.all.filter((each) => each.title === title);
    return namesakes.find(overlaps) ?? this.all.find(overlaps) ?? namesakes[0];
  }
}

function titleOf({ span }: PhraseDerivation, source: string): string {
  return /^let (?:rec )?([a-z_][\w']+|[a-z])/.exec(snippet(source, span, 32))?.[1] ?? snippet(source, span, 22);
}
