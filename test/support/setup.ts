import { cleanUp } from './database';

afterEach(cleanUp);
