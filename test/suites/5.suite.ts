import { describeFilesOf } from './suite';

describeFilesOf(__filename);
