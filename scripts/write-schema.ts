import { writeFileSync } from 'node:fs';
import { z } from 'zod';
import { paperSchema } from '../dist/apps/paper/paper-file.js';
import { experimentFileSchema } from '../dist/outputs/figures/figure-request.js';

for (const [name, schema] of Object.entries({
  experiment: experimentFileSchema,
  paper: paperSchema,
})) {
  const json = {
    title: `serial-bounds ${name}`,
    ...z.toJSONSchema(schema, { target: 'draft-7', reused: 'ref' }),
  };
  writeFileSync(`experiments/${name}.schema.json`, `${JSON.stringify(json, null, 2)}\n`);
}
