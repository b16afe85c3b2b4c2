import { writeFileSync } from 'node:fs';
import { paperJsonSchema } from '../dist/apps/paper/paper-file.js';
import { experimentJsonSchema } from '../dist/studies/experiments/schema.js';

const SCHEMAS = { experiment: experimentJsonSchema(), paper: paperJsonSchema() };

for (const [name, schema] of Object.entries(SCHEMAS))
  writeFileSync(`experiments/${name}.schema.json`, `${JSON.stringify(schema, null, 2)}\n`);
