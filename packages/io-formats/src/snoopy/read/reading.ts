import { fault, warning, type Diagnostic, type Span, type Subject } from "@hypetri/core";
import { Tally } from "../../carry/tally.ts";
import { UniqueNames } from "../../unique-names.ts";
import type { SnoopyClass } from "../classes.ts";
import type { Cell, Item } from "./item.ts";
import { SetCollector } from "./value-sets.ts";

/** Past this many, further ones would tell nothing new. */
const MAX_DIAGNOSTICS = 100;

/** What the parts of the reader share while one file is read. */
export class Reading {
  readonly snoopyClass: SnoopyClass;
  readonly sets = new SetCollector();
  readonly unread = new Tally();
  readonly diagnostics: Diagnostic[] = [];
  private readonly ids = new UniqueNames([], "#");
  private readonly sites: Map<string, Cell> | undefined;

  /** Sites hold on to the whole document, so they are kept only when a diagnostic asks for one. */
  constructor(snoopyClass: SnoopyClass, keepSites: boolean) {
    this.snoopyClass = snoopyClass;
    this.sites = keepSites ? new Map() : undefined;
  }

  /** Ids are made of names: Snoopy numbers a file afresh each time that it saves. */
  declare(stem: string, where: Item | Cell): string {
    const id = this.ids.claim(stem);
    this.sites?.set(id, "site" in where ? where : (where.cell("Name") ?? { text: "", site: where.element.tag }));
    return id;
  }

  /** Notes where a field was written, and gives its text. */
  field(id: string, field: string, cell: Cell): string {
    this.sites?.set(`${id} ${field}`, cell);
    return cell.text;
  }

  warn(message: string, { start, end }: Span, hint?: string): void {
    if (this.diagnostics.length < MAX_DIAGNOSTICS)
      this.diagnostics.push(warning(message, { span: { start, end }, hint }));
  }

  report(message: string, { start, end }: Span, hint: string): void {
    if (this.diagnostics.length < 2 * MAX_DIAGNOSTICS)
      this.diagnostics.push(fault(message, { span: { start, end }, hint }));
  }

  locate(source: string, { id, field, span }: Subject): Span | undefined {
    const exact = this.sites?.get(`${id} ${field}`);
    const cell = exact ?? this.sites?.get(`${id} ${field}.value`) ?? this.sites?.get(id);
    if (!cell) return undefined;
    const markup = source.slice(cell.site.start, cell.site.end);
    const opening = markup.indexOf("<![CDATA[");
    const content = cell.site.start + (opening < 0 ? 0 : opening + "<![CDATA[".length);
    const found = cell.text === "" ? -1 : markup.indexOf(cell.text, content - cell.site.start);
    if (found < 0) return { start: content, end: opening < 0 ? cell.site.end : content + 1 };
    const part = exact && span ? span : { start: 0, end: cell.text.length };
    return { start: cell.site.start + found + part.start, end: cell.site.start + found + part.end };
  }
}
