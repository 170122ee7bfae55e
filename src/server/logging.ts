import { type DestinationStream, type Logger, pino, stdSerializers, stdTimeFunctions } from 'pino';
import type { Settings } from './settings';

/** One JSON object a line. */
export function createLogger(level: Settings['LOG_LEVEL'], destination?: DestinationStream): Logger {
  const formatters = { level: (label: string) => ({ level: label }) };
  return pino(
    { level, formatters, timestamp: stdTimeFunctions.isoTime, serializers: { err: withoutCustomerData } },
    destination,
  );
}

/** A failed query carries its values, which are customers' data and may run to megabytes. */
function withoutCustomerData(error: Error): object {
  const { type, message, stack, code } = stdSerializers.err(error) as Partial<Record<string, unknown>>;
  return { type, message, code, stack };
}
