import { cleanUp, cleanUpSuite } from './database';

afterEach(cleanUp);
afterAll(cleanUpSuite);
