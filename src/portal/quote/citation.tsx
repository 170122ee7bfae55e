import type { ReactNode } from 'react';
import type { CitationFragment, RefusalFragment } from '../api/operations';
import { Notice } from '../kit/states';
import { prose } from '../words/format';
import { t } from '../words/language';
import './quote.css';

export function articleOf({ article, title }: CitationFragment): string {
  return t(`Article ${article}, ${title}`, `Članak ${article}., ${title}`);
}

/** The article behind a charge or a refusal, in words. */
export function Citation({ clause }: { clause: CitationFragment | null }): ReactNode {
  return (
    clause && (
      <p className="citation">
        <cite>{articleOf(clause)}</cite>
        {clause.summary}
      </p>
    )
  );
}

/** Many steps may be refused for one reason, which is said once. */
export function Refusals({ refusals }: { refusals: readonly RefusalFragment[] }): ReactNode {
  return [...new Map(refusals.map((refusal) => [refusal.message, refusal])).values()].map(({ message, clause }) => (
    <Notice key={message} tone="bad">
      <strong>{prose(message)}</strong>
      <Citation clause={clause} />
    </Notice>
  ));
}
