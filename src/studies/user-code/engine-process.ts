// The engine for a notebook or a test, where Python starts us.
import { createInterface } from 'node:readline';
import { engineAnswer, fromPython, MARK } from './engine.js';

for await (const line of createInterface({ input: process.stdin }))
  process.stdout.write(engineAnswer(fromPython(line.slice(MARK.length))));
