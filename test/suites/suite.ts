import { relative } from 'node:path';
import { filesOf } from './plan.cjs';

/** Each file is a `describe`, which keeps its hooks to itself and puts its name on its failures. */
export function describeFilesOf(suite) {
  for (const file of filesOf(suite)) {
    describe(relative(process.cwd(), file), () => {
      try {
        jest.requireActual(file);
      } catch (error) {
        test('loads', () => Promise.reject(error));
      }
    });
  }
}
