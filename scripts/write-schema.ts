import { writeFileSync } from 'node:fs';
import { paperJsonSchema } from '../dist/study/paper/paper-file.js';
import { experimentJsonSchema } from '../dist/sweep/schema.js';

const SCHEMAS = { experiment: experimentJsonSchema(), paper: paperJsonSchema() };

for (const [name, schema] of Object.entries(SCHEMAS))
  writeFileSync(`experiments/${name}.schema.json`, `${JSON.stringify(schema, null, 2)}\n`);
