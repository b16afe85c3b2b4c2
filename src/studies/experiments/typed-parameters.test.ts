import { expect, test } from 'vitest';
import { shellWord, shellWords } from '../../common/disk/paths.js';
import { parametersIn, parametersText } from './typed-parameters.js';

test.each([
  ['k=2 mode=fast', { k: 2, mode: 'fast' }],
  ['k=[1 2] mode=[a b]', { k: [1, 2], mode: ['a', 'b'] }],
  ['mode=[a b, c]', { mode: ['a b', 'c'] }],
  ['k={from:0 to:1 step:0.5}', { k: { from: 0, to: 1, step: 0.5 } }],
  ['k={ from: 0, to: 1, step: 0.5 }', { k: { from: 0, to: 1, step: 0.5 } }],
])('reads %s, whether or not a shell has turned its commas into spaces', (text, parameters) => {
  expect(parametersIn(text)).toEqual(parameters);
});

test.each(['k=1,2,3', 'k=1 2 3', 'k=1 2 mode=a'])('%s is refused, with the right form', (text) => {
  expect(() => parametersIn(text)).toThrow('"k=[1,2],mode=fast"');
});

test('parameters survive a command that we print', () => {
  const parameters = {
    texts: ['1', 'true', 'a b', "it's", 'x,y=z', '$HOME', 'null'],
    one: ['a b'],
    flag: true,
    small: -1e-7,
    range: { from: -1, to: 1, step: 0.5 },
  };
  const [word] = shellWords(shellWord(parametersText(parameters)));
  expect(parametersIn(word)).toEqual(parameters);
});
