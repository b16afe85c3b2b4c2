import { writeFileSync } from 'node:fs';
import { experimentJsonSchema } from '../dist/sweep/schema.js';

writeFileSync(
  'experiments/experiment.schema.json',
  `${JSON.stringify(experimentJsonSchema(), null, 2)}\n`,
);
