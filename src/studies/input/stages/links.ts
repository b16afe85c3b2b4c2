// The order of stages that name their supplier or their successor.
import { InputError, show } from '../../../inventory/model/input-error.js';
import { isBlank } from '../../rows/levels.js';
import { isStageLabel, linkDirection, plainName } from '../fields.js';
import { extraLabelsOf, type SourceRow } from '../source.js';

interface Link {
  supplier: SourceRow;
  customer: SourceRow;
  /** Where the link is written. */
  row: SourceRow;
  label: string;
}

/** Besides its stage and its name, the columns by which a link may know a row. */
const IDENTIFIER = /^(?:id|to|(?:stage|node|location|facility|site|warehouse)(?:name|id)?)$/;

/** One key for "Stage 2", "2" and pandas' "2.0". */
function stageKey(text: string): string {
  const key = text.normalize().trim().toLowerCase();
  return /^(?:(?:stage|node|echelon)[\s#_]*)?0*(\d+)(?:[.,]0+)?$/.exec(key)?.[1] ?? key;
}

function identifiersOf({ extra, typed }: SourceRow): string[] {
  const under = (matches: (label: string) => boolean): string[] =>
    [...extra].filter(([label]) => matches(label)).map(([, text]) => text);
  const others = under((label) => IDENTIFIER.test(plainName(label)));
  return [...under(isStageLabel), String(typed.name ?? ''), ...others];
}

export function nameOfStage(row: SourceRow): string {
  return show(identifiersOf(row).find(Boolean));
}

function rowsByKey(rows: readonly SourceRow[]): Map<string, SourceRow> {
  const byKey = new Map<string, SourceRow>();
  const identifiers = rows.map(identifiersOf);
  // A row's stage outranks another row's name.
  for (let rank = 0; identifiers.some((texts) => rank < texts.length); rank++) {
    for (const [i, row] of rows.entries()) {
      const key = stageKey(identifiers[i][rank] ?? '');
      if (!isBlank(key) && !byKey.has(key)) byKey.set(key, row);
    }
  }
  return byKey;
}

/** The rows that a cell names. Anything else in it, such as 0 or "outside", is beyond the chain. */
function rowsNamed(text: string, byKey: Map<string, SourceRow>): SourceRow[] {
  const find = (part: string): SourceRow[] => {
    const row = byKey.get(stageKey(part));
    return row ? [row] : [];
  };
  if (find(text).length > 0) return find(text);
  return text.split(/[,;|/&+[\]()'"]| and /).flatMap((part) => {
    if (find(part).length > 0) return find(part);
    const words = part.trim().split(/\s+/).map(find);
    return words.every((found) => found.length > 0) ? words.flat() : [];
  });
}

export function linksAmong(rows: readonly SourceRow[]): Link[] {
  const labels = extraLabelsOf(rows).filter(linkDirection);
  if (labels.length === 0) return [];
  const byKey = rowsByKey(rows);
  const links: Link[] = [];
  for (const label of labels) {
    const namesSupplier = linkDirection(label) === 'upstream';
    for (const row of rows) {
      for (const other of rowsNamed(row.extra.get(label) ?? '', byKey)) {
        const [supplier, customer] = namesSupplier ? [other, row] : [row, other];
        if (other !== row) links.push({ supplier, customer, row, label });
      }
    }
  }
  return links;
}

/** Columns that we do not know as links, but whose cells name other stages as links would. */
export function unreadLinkLabels(rows: readonly SourceRow[]): string[] {
  const labels = extraLabelsOf(rows).filter(
    (label) =>
      !isStageLabel(label) &&
      !IDENTIFIER.test(plainName(label)) &&
      !/(?:policy|bound)$/i.test(label) &&
      !rows[0].readExtras?.includes(label),
  );
  if (labels.length === 0 || rows.length < 2) return [];
  const byKey = rowsByKey(rows);
  return labels.filter((label) => {
    const textOf = (row: SourceRow): string => row.extra.get(label) ?? '';
    const namesAnother = (row: SourceRow): boolean =>
      rowsNamed(textOf(row), byKey).some((other) => other !== row);
    const naming = rows.filter(namesAnother);
    if (naming.some((row) => /\p{L}/u.test(textOf(row)))) return true;
    // Small numbers match stage numbers by chance, so they must leave just one end open.
    const others = rows.filter((row) => !namesAnother(row));
    return others.length === 1 && !(Number(textOf(others[0])) > 0);
  });
}

/** The columns that were read to link the rows: first the links' own, then those that name rows. */
export function labelsUsedBy(links: readonly Link[]): string[] {
  const identifiers = [...links[0].row.extra.keys()].filter((label) =>
    IDENTIFIER.test(plainName(label)),
  );
  return [...new Set(links.map(({ label }) => label)), ...identifiers];
}

function noChain({ row, label }: Pick<Link, 'row' | 'label'>, reason: string): InputError {
  return new InputError(
    `${row.placeOfExtra(label)}: this is no serial chain, since ${reason}. If ${show(label)} does not link stages, rename it.`,
  );
}

/** Upstream first. Refuses a tree, a loop, and stages that are not all joined. */
export function linkedOrder(rows: readonly SourceRow[], links: readonly Link[]): SourceRow[] {
  const supplierOf = new Map<SourceRow, SourceRow>();
  const customerOf = new Map<SourceRow, SourceRow>();
  const fork = (link: Link, stage: SourceRow, kind: string, both: SourceRow[]): InputError =>
    noChain(
      link,
      `stage ${nameOfStage(stage)} has two ${kind}, ${both.map(nameOfStage).join(' and ')}. Keep one branch`,
    );
  for (const link of links) {
    const { supplier, customer } = link;
    const otherSupplier = supplierOf.get(customer) ?? supplier;
    const otherCustomer = customerOf.get(supplier) ?? customer;
    if (otherSupplier !== supplier)
      throw fork(link, customer, 'suppliers', [otherSupplier, supplier]);
    if (otherCustomer !== customer)
      throw fork(link, supplier, 'successors', [otherCustomer, customer]);
    supplierOf.set(customer, supplier);
    customerOf.set(supplier, customer);
  }
  const [first, second] = rows.filter((row) => !supplierOf.has(row));
  if (second) {
    const reason = `neither stage ${nameOfStage(first)} nor ${nameOfStage(second)} is supplied by another`;
    throw noChain(
      { row: second, label: links[0].label },
      `${reason}. Link them, or tell chains apart in a column named system`,
    );
  }
  const chain: SourceRow[] = [];
  for (let row: SourceRow | undefined = first; row; row = customerOf.get(row)) chain.push(row);
  if (chain.length < rows.length)
    throw noChain(
      links[0],
      'its links form a loop. Leave the first stage without a supplier, and the last without a successor',
    );
  return chain;
}
