import { parseDate } from '@internationalized/date';
import type { ReactNode } from 'react';
import { DateField, DateInput, DateSegment, Label, Text } from 'react-aria-components';

interface DayFieldProps {
  readonly label: string;
  readonly hint?: string;
  /** As the API writes a day, or empty. */
  readonly value: string;
  readonly onChange: (value: string) => void;
}

/** The browser's own field would order the day and the month by the browser's language, and not by the page's. */
export function DayField({ label, hint, value, onChange }: DayFieldProps): ReactNode {
  return (
    <DateField className="field" value={dayIn(value)} onChange={(day) => onChange(day?.toString() ?? '')}>
      <Label className="label">{label}</Label>
      <DateInput className="day">{(segment) => <DateSegment segment={segment} />}</DateInput>
      {hint && (
        <Text slot="description" elementType="small">
          {hint}
        </Text>
      )}
    </DateField>
  );
}

/** An address may hold anything. */
function dayIn(text: string): ReturnType<typeof parseDate> | null {
  try {
    return parseDate(text);
  } catch {
    return null;
  }
}
