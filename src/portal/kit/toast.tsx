import { makeVar } from '@apollo/client';
import { useReactiveVar } from '@apollo/client/react';
import { CheckCircleIcon } from '@heroicons/react/20/solid';
import { type ReactNode, useEffect } from 'react';

const SHOWN_MS = 6000;

const latest = makeVar<{ text: string } | null>(null);

/** Says that something was done. */
export function announce(text: string): void {
  latest({ text });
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
          <CheckCircleIcon />
          {toast.text}
        </p>
      )}
    </div>
  );
}
