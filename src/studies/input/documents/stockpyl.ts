// A network as Stockpyl saves it, rewritten as one of our own entries.
import { InputError, show } from '../../../inventory/model/input-error.js';
import { isMapping, type Mapping, type ParsedDocument } from '../document.js';
import { type Entry, isAbsent } from './entry.js';

/** Settings of a node that our model has no place for. */
const UNSUPPORTED = [
  'order_capacity',
  'inventory_capacity',
  'order_lead_time',
  'processing_time',
  'additional_holding_cost',
  'local_holding_cost_function',
  'stockout_cost_function',
  'in_transit_holding_cost',
  'revenue',
];

function nodesIn(value: unknown): Mapping[] | undefined {
  const nodes = isMapping(value) ? (value['_nodes'] ?? value.nodes) : undefined;
  return Array.isArray(nodes) && nodes.every((node) => isMapping(node) && '_index' in node)
    ? nodes
    : undefined;
}

function part(node: Mapping, key: string): Mapping {
  return isMapping(node[key]) ? node[key] : {};
}

/** Stockpyl keeps local and echelon costs apart, and leaves the kind that was not set empty or 0. */
function costsOf(chain: Mapping[]): Mapping {
  const under = (key: string): unknown[] | undefined =>
    chain.some((node) => node[key]) ? chain.map((node) => node[key] ?? '') : undefined;
  return {
    holdingCosts: under('local_holding_cost'),
    echelonHoldingCosts: under('echelon_holding_cost'),
  };
}

/** Normal demand is taken by its mean and deviation, to which order sizes are then fitted. */
function demandOf({ type, mean, standard_deviation: demandSd }: Mapping): Mapping {
  return type === 'N' ? { demandMean: mean, demandSd } : { demandRate: mean };
}

function stockpylEntry(
  nodes: Mapping[],
  name: unknown,
  placeOf: (node: Mapping | undefined) => string,
): Mapping {
  const refuse = (node: Mapping | undefined, reason: string): never => {
    throw new InputError(
      `${placeOf(node)}: this Stockpyl network is no serial chain with Poisson demand: ${reason}.`,
    );
  };
  const links = (node: Mapping, key: string): unknown[] =>
    Array.isArray(node[key]) ? node[key] : [];
  const fork = nodes.find(
    (node) =>
      links(node, '_predecessor_indices').length > 1 ||
      links(node, '_successor_indices').length > 1,
  );
  if (fork)
    refuse(
      fork,
      `node ${show(fork['_index'])} has several suppliers or customers. Give each node at most one of each`,
    );
  const chain: Mapping[] = [];
  let next = nodes.find((node) => links(node, '_predecessor_indices').length === 0);
  while (next && !chain.includes(next)) {
    chain.push(next);
    const [successor] = links(next, '_successor_indices');
    next = nodes.find((node) => node['_index'] === successor);
  }
  if (chain.length === 0 || chain.length < nodes.length || next)
    refuse(undefined, 'its nodes do not form one line. Save one chain');

  const customer = chain[chain.length - 1];
  for (const node of chain) {
    const subject = `node ${show(node['_index'])}`;
    const { type, standard_deviation: deviation } = part(node, 'demand_source');
    if (node === customer && type !== 'P' && !(type === 'N' && !isAbsent(deviation))) {
      const fix = 'Give it the type "P" and a mean, or "N" with a mean and a standard_deviation';
      refuse(node, `the demand at ${subject} has the type ${show(type)}. ${fix}`);
    }
    if (node !== customer && (type || Number(node.stockout_cost) > 0)) {
      refuse(
        node,
        `${subject} has demand or a stockout cost, but is not the last. Keep both at the last node`,
      );
    }
    if (links(node, '_product_indices').length > 1)
      refuse(node, `${subject} has several products. Keep one`);
    const setting = part(node, 'disruption_process').random_process_type
      ? 'disruption_process'
      : UNSUPPORTED.find((key) => node[key]);
    if (setting) refuse(node, `${subject} sets ${setting}, which the model lacks. Remove it`);
  }
  const each = (read: (node: Mapping) => unknown): unknown[] | undefined =>
    chain.some((node) => (read(node) ?? undefined) !== undefined)
      ? chain.map((node) => read(node) ?? '')
      : undefined;
  return {
    name,
    ...demandOf(part(customer, 'demand_source')),
    leadTimes: each((node) => node.shipment_lead_time ?? 0),
    ...costsOf(chain),
    batchSizes: each((node) => part(node, '_inventory_policy').order_quantity),
    backorderCost: customer.stockout_cost || undefined,
  };
}

/** Nothing unless the document is Stockpyl's. Lists in the result run upstream first. */
export function stockpylEntries({ value, placeOf }: ParsedDocument): Entry[] | undefined {
  if (!isMapping(value)) return undefined;
  const isCollection =
    Array.isArray(value.instances) &&
    value.instances.some((item) => isMapping(item) && 'data' in item);
  if (!isCollection && !nodesIn(value)) return undefined;
  const saved = isCollection ? (value.instances as Mapping[]) : [{ data: value, name: undefined }];
  return saved.map((instance, i) => {
    const path = isCollection ? ['instances', i, 'data'] : [];
    const nodes = nodesIn(instance?.data);
    if (!nodes)
      throw new InputError(
        `${placeOf(path)}: this Stockpyl instance holds no network: save a serial network.`,
      );
    const placeOfNode = (node: Mapping | undefined): string =>
      placeOf(node ? [...path, '_nodes', nodes.indexOf(node)] : path);
    return {
      value: stockpylEntry(nodes, instance.name, placeOfNode),
      placeOf: () => placeOf(path),
    };
  });
}
