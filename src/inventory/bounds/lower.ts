import { lowerBoundOn } from '../model/least-stock.js';
import type { Bound } from './bound.js';

export const lower: Bound = {
  name: 'lower',
  label: 'Lower',
  role: 'listed',
  find: ({ chain }) => lowerBoundOn(chain),
};
