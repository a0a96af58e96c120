// The REPL apart from the terminal: it takes lines and gives lines.
import { match } from "ts-pattern";
import { Lines, printable } from "../diagnostics/lines.js";
import { Session } from "../index.js";
import { expectsMore } from "../ml/syntax/continuation.js";
import type { Settings } from "./check-command.js";
import { readSource, Unreadable } from "./files.js";
import { formatBinding, formatDerivation, formatDiagnostics } from "./presentation.js";

const HELP = `Type a definition or an expression. Input that is not complete goes on over more
lines; \`;;\` or an empty line ends it. Tab completes names, and the arrows recall earlier input.

  :trace [PHRASE]       show the solver's steps for PHRASE, or switch them on or off
  :equations [PHRASE]   the same for the generated equations
  :load FILE            check a file and keep its definitions
  :reset                forget all definitions
  :help                 show this
  :quit                 leave, as Ctrl-D does; Ctrl-C only drops the input in hand`;

const COMMANDS = [":equations", ":help", ":load", ":quit", ":reset", ":trace"];

export class Dialogue {
  finished = false;
  private session: Session;
  /** The lines of an input that is not complete yet. */
  private pending: string[] = [];
  private readonly shown: { trace: boolean; equations: boolean };

  constructor(private readonly settings: Settings) {
    this.session = new Session(settings.options);
    this.shown = { trace: settings.trace, equations: settings.equations };
  }

  get prompt(): string {
    return this.pending.length > 0 ? "  " : "# ";
  }

  dropInput(): void {
    this.pending = [];
  }

  /** Takes a line, or several that were pasted. If `moreFollows`, another has been begun already. */
  answer(line: string, moreFollows = false): string[] {
    const command = this.pending.length === 0 && /^\s*(:[a-z]*)\s*(.*?)\s*$/.exec(line);
    if (command) return this.obey(command[1]!, command[2]!);
    const text = [...this.pending, line].join("\n");
    const isEnded = /(?:^|\n)\s*$/.test(line);
    if (moreFollows || (!isEnded && expectsMore(text, this.settings.options.limits))) {
      this.pending.push(line);
      return [];
    }
    this.dropInput();
    return this.check(text, undefined);
  }

  /** The names that the word before the cursor could become, and that word. */
  complete(line: string): [string[], string] {
    if (/^:\w*$/.test(line)) return [COMMANDS.filter((name) => name.startsWith(line)), line];
    const word = /[\w.']*$/.exec(line)![0];
    const path = word.slice(0, word.lastIndexOf(".") + 1);
    const names = word === "" ? [] : this.session.names(path === "" ? undefined : path.slice(0, -1));
    return [names.map((name) => path + name).filter((name) => name.startsWith(word)), word];
  }

  private obey(command: string, argument: string): string[] {
    return match(command)
      .with(":trace", ":equations", (name) => {
        const view = name === ":trace" ? "trace" : "equations";
        if (!["", "on", "off"].includes(argument)) return this.check(argument, undefined, { [view]: true });
        this.shown[view] = argument === "" ? !this.shown[view] : argument === "on";
        return [`${view} ${this.shown[view] ? "on" : "off"}`];
      })
      .with(":load", () => this.load(argument.replace(/;;$/, "").replace(/^"(.*)"\s*$/, "$1")))
      .with(":reset", () => {
        this.session = new Session(this.settings.options);
        return ["all definitions are forgotten"];
      })
      .with(":help", () => [HELP])
      .with(":quit", () => {
        this.finished = true;
        return [];
      })
      .otherwise(() => [`unknown command ${printable(command)}; try :help`]);
  }

  private load(path: string): string[] {
    if (path === "" || path === "-") return [":load needs the name of a file"];
    try {
      return this.check(readSource(path, this.settings.options.limits.sourceLength), path);
    } catch (error) {
      if (error instanceof Unreadable) return [printable(error.message)];
      throw error;
    }
  }

  private check(text: string, file: string | undefined, also: Partial<Dialogue["shown"]> = {}): string[] {
    const display = { ...this.shown, ...also, color: this.settings.color };
    const { ok, bindings, expressions, diagnostics, derivations } = this.session.check(text, {
      derivations: display.trace || display.equations,
    });
    const lines = new Lines(text);
    const values = [
      ...bindings.map((binding) => ({ at: binding.span.start, line: formatBinding(binding) })),
      ...expressions.map(({ span, type }) => ({ at: span.start, line: `- : ${type}` })),
    ];
    return [
      ...derivations.flatMap((each) => formatDerivation(each, lines, ok, display)),
      ...values.sort((a, b) => a.at - b.at).map(({ line }) => line),
      ...formatDiagnostics(diagnostics, text, file, display),
      ...(file !== undefined && !ok ? [`nothing was kept from ${printable(file)}`] : []),
    ];
  }
}
