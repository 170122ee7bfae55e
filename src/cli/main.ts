#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8';
import { report } from './failure';
import { run } from './program';

// On a large machine V8 lets the heap grow to four times what is alive before it collects.
setFlagsFromString('--heap-growing-percent=25');

// Otherwise graphql-js, which the commands load later, runs checks that are meant for development.
process.env.NODE_ENV ??= 'production';

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

run(process.argv.slice(2)).catch((error: unknown) => (process.exitCode = report(error)));
