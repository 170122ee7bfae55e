import { makeVar } from '@apollo/client';
import { useReactiveVar } from '@apollo/client/react';
import { CheckCircleIcon, NoSymbolIcon } from '@heroicons/react/20/solid';
import { type ReactNode, useEffect } from 'react';

const SHOWN_MS = 6000;

const latest = makeVar<{ text: string; tone: 'good' | 'bad' } | null>(null);

/** Says what became of a change. */
export function announce(text: string, tone: 'good' | 'bad' = 'good'): void {
  latest({ text, tone });
}

export function Toast(): ReactNode {
  const toast = useReactiveVar(latest);
  useEffect(() => {
    const timer = setTimeout(() => latest(null), SHOWN_MS);
    return () => clearTimeout(timer);
  }, [toast]);
  return (
    <div className="toast" role="status" data-react-aria-top-layer>
      {toast && (
        <p>
          {toast.tone === 'good' ? <CheckCircleIcon /> : <NoSymbolIcon />}
          {toast.text}
        </p>
      )}
    </div>
  );
}
