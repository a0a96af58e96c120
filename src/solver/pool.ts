// Keeps one of each closed template, and of its scheme. A long program has far fewer types than definitions,
// and memory that lasts costs far more than memory that does not.
import type { Scheme } from "./scheme.js";
import { NO_SOURCE, type Template } from "./template.js";

export class TemplatePool {
  private readonly byHash = new Map<number, Template>();
  /** The templates that several names have, each with its scheme once that has been read. */
  private readonly schemes = new Map<Template, Scheme | undefined>();

  /** The template, or an equal one. Its sources are forgotten, so its graph must be gone. */
  share(template: Template): Template {
    const code = template.code as number[];
    for (let at = 0; at < code.length; at += 3 + code[at + 2]!) code[at] = NO_SOURCE;
    const hash = code.reduce((sum, item) => (Math.imul(sum, 31) + item) & 0x3fffffff, 0);
    const known = this.byHash.get(hash);
    if (known?.code.length === code.length && known.code.every((item, at) => item === code[at])) {
      if (!this.schemes.has(known)) this.schemes.set(known, undefined);
      return known;
    }
    this.byHash.set(hash, template);
    return template;
  }

  schemeOf(template: Template, read: () => Scheme): Scheme {
    const scheme = this.schemes.get(template) ?? read();
    if (this.schemes.has(template)) this.schemes.set(template, scheme);
    return scheme;
  }
}
