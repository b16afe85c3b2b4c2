// An independent route to every answer: it imports nothing from the solvers.

function convolve(a, b, size) {
  const out = Array.from({ length: size }, () => 0);
  a.forEach((x, i) => {
    if (x === 0) return;
    for (let j = 0; j < b.length && i + j < size; j++) out[i + j] += x * b[j];
  });
  return out;
}

const knownMasses = new Map();

/** Mixes n-fold sums of the order size over a Poisson number of orders n. */
export function demandMass(
  meanOrders,
  orderSizes = [1],
  size = 60 * Math.ceil(orderSizes.length / 2),
) {
  const key = `${meanOrders} ${orderSizes} ${size}`;
  if (knownMasses.has(key)) return knownMasses.get(key);
  const mass = Array.from({ length: size }, () => 0);
  knownMasses.set(key, mass);
  let units = [1];
  for (let n = 0, chance = Math.exp(-meanOrders); n < size; chance *= meanOrders / ++n) {
    units.forEach((p, i) => (mass[i] += chance * p));
    units = convolve(units, [0, ...orderSizes], size);
  }
  return mass;
}

/** Every policy with at most `most` units, with its cost and fill rate. */
export function allPolicies({ demandRate, leadTimes, holdingCosts, orderSizes = [1] }, most) {
  const demand = leadTimes.map((time) => demandMass(demandRate * time, orderSizes));
  const served = (stock) => orderSizes.reduce((t, p, i) => t + p * Math.min(i + 1, stock), 0);
  const policies = [];
  const extend = (local, total, waiting, cost) => {
    const j = local.length;
    const owed = convolve(waiting, demand[j], demand[j].length);
    for (let s = 0; total + s <= most; s++) {
      const mean = (f) => owed.slice(0, s).reduce((t, p, n) => t + p * f(s - n), 0);
      const costHere = cost + holdingCosts[j] * mean((stock) => stock);
      if (j === leadTimes.length - 1) {
        const fillRate = mean(served) / served(Infinity);
        policies.push({ local: [...local, s], total: total + s, cost: costHere, fillRate });
      } else {
        const covered = owed.slice(0, s + 1).reduce((a, b) => a + b);
        extend([...local, s], total + s, [covered, ...owed.slice(s + 1)], costHere);
      }
    }
  };
  extend([], 0, [1], 0);
  return policies;
}

/** Follows the position down the chain in whole batches, as docs/model.md defines it. */
export function batchedPolicy(
  { demandRate, leadTimes, holdingCosts, batchSizes, orderSizes = [1] },
  local,
) {
  const echelon = local.map((_, j) => local.slice(j).reduce((a, b) => a + b));
  const served = (stock) => orderSizes.reduce((t, p, i) => t + p * Math.min(i + 1, stock), 0);
  let positions = new Map(
    Array.from({ length: batchSizes[0] }, (_, i) => [echelon[0] - i, 1 / batchSizes[0]]),
  );
  let [cost, fillRate] = [0, 0];
  leadTimes.forEach((time, j) => {
    const next = new Map();
    const demand = demandMass(demandRate * time, orderSizes);
    for (const [position, chance] of positions) {
      demand.forEach((p, units) => {
        const stock = position - units;
        if (stock <= 0 || p === 0) return;
        const size = batchSizes[j + 1];
        const kept = size ? size * Math.ceil(Math.max(0, stock - echelon[j + 1]) / size) : stock;
        cost += chance * p * holdingCosts[j] * kept;
        if (size) next.set(stock - kept, (next.get(stock - kept) ?? 0) + chance * p);
        else fillRate += (chance * p * served(stock)) / served(Infinity);
      });
    }
    positions = next;
  });
  return { local, total: echelon[0], cost, fillRate };
}

export function cheapest(policies, target, most = Infinity) {
  const allowed = policies.filter((p) => p.fillRate >= target - 1e-12 && p.total <= most);
  return allowed.reduce((best, p) => (p.cost < best.cost ? p : best));
}

/** The cheapest mix of any policy below the target with any policy at or above it. */
export function hullCost(policies, target) {
  let highest = -1;
  const frontier = policies
    .toSorted((a, b) => a.cost - b.cost)
    .filter((p) => p.fillRate > highest && (highest = p.fillRate) >= 0);
  let best = Infinity;
  for (const low of frontier.filter((p) => p.fillRate < target)) {
    for (const high of frontier.filter((p) => p.fillRate >= target)) {
      const share = (target - low.fillRate) / (high.fillRate - low.fillRate);
      best = Math.min(best, low.cost + share * (high.cost - low.cost));
    }
  }
  return best;
}
