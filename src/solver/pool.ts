import { NO_SOURCE, type Template } from "./template.js";

/** Keeps one of each closed template. A long program has far fewer types than definitions, and memory that lasts is what costs. */
export class TemplatePool {
  private readonly byHash = new Map<number, Template>();

  /** The template, or an equal one. Its sources are forgotten, so its graph must be gone. */
  share(template: Template): Template {
    const code = template.code as number[];
    for (let at = 0; at < code.length; at += 3 + code[at + 2]!) code[at] = NO_SOURCE;
    const hash = code.reduce((sum, item) => (Math.imul(sum, 31) + item) & 0x3fffffff, 0);
    const known = this.byHash.get(hash);
    if (known?.code.length === code.length && known.code.every((item, at) => item === code[at])) return known;
    this.byHash.set(hash, template);
    return template;
  }
}
