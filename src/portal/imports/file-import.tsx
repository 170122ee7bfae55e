import { useApolloClient } from '@apollo/client/react';
import { type ReactNode, useRef, useState } from 'react';
import { FileTrigger, ProgressBar } from 'react-aria-components';
import { isUncertain } from '../api/failure';
import { refreshScreens } from '../api/live';
import { Button } from '../kit/button';
import { Notice } from '../kit/states';
import { bytes, number } from '../words/format';
import { t } from '../words/language';
import { ImportReport } from './report';
import { type Progress, type Result, type Route, upload } from './upload';

/** A file is tried first, and imported once its report has been seen. Usage has no dry run. */
export function FileImport({ route, parameters }: { route: Route; parameters: Record<string, string> }): ReactNode {
  const client = useApolloClient();
  const isUnderWay = useRef(false);
  const [file, setFile] = useState<File>();
  const [progress, setProgress] = useState<Progress | null>(null);
  const [result, setResult] = useState<Result & { isTrial: boolean }>();
  const hasTrial = route !== 'usage';

  const run = async (chosen: File, isTrial: boolean): Promise<void> => {
    if (isUnderWay.current) return;
    isUnderWay.current = true;
    setResult(undefined);
    setProgress({ stage: 'sending', done: 0, total: chosen.size });
    const answer = await upload(route, isTrial ? { ...parameters, dryRun: 'true' } : parameters, chosen, setProgress);
    isUnderWay.current = false;
    setProgress(null);
    setResult({ ...answer, isTrial });
    if (!isTrial) await refreshScreens(client);
  };
  const choose = (files: FileList | null): void => {
    const chosen = files?.[0];
    if (!chosen) return;
    setFile(chosen);
    setResult(undefined);
    if (hasTrial) void run(chosen, true);
  };

  const mayRetry = result?.failure && isUncertain(result.failure);
  const mayImport = result ? result.isTrial && !result.failure && result.report?.accepted !== 0 : !hasTrial;
  return (
    <div className="stack">
      <div className="row">
        <FileTrigger onSelect={choose}>
          <Button look={file ? 'plain' : 'primary'} isDisabled={progress !== null}>
            {file ? t('Choose another file', 'Odaberi drugu datoteku') : t('Choose a file', 'Odaberi datoteku')}
          </Button>
        </FileTrigger>
        {file && (
          <span>
            {file.name} <small>{bytes(Math.max(file.size, 1024))}</small>
          </span>
        )}
      </div>
      {progress && <ImportProgress {...progress} />}
      {result?.failure && (
        <Notice tone="bad">
          {result.failure.message}{' '}
          {mayRetry &&
            t(
              'Sending the file again is safe: nothing is taken twice.',
              'Ponovno slanje je sigurno: ništa se ne uzima dvaput.',
            )}
        </Notice>
      )}
      {result?.report && !(result.failure && result.isTrial) && (
        <ImportReport report={result.report} isTrial={result.isTrial} />
      )}
      {file && !progress && (mayImport || mayRetry) && (
        <div>
          <Button look="primary" onPress={() => void run(file, !!mayRetry && result.isTrial)}>
            {mayRetry ? t('Try again', 'Pokušaj ponovno') : t('Import', 'Uvezi')}
          </Button>
        </div>
      )}
    </div>
  );
}

function ImportProgress({ stage, done, total }: Progress): ReactNode {
  const isSending = stage === 'sending' && done !== total;
  const label = isSending ? t('Sending the file', 'Slanje datoteke') : t('Working through it', 'Obrada');
  const written = stage === 'sending' ? bytes : number;
  const text = total === null ? written(done) : `${written(done)} ${t('of', 'od')} ${written(total)}`;
  return (
    <ProgressBar
      className="meter"
      aria-label={label}
      value={done}
      maxValue={total || 1}
      isIndeterminate={total === null}
      valueLabel={text}
    >
      {({ percentage = 100, isIndeterminate }) => (
        <>
          <span>{label}</span>
          <span className="number">{text}</span>
          <span className={isIndeterminate ? 'track endless' : 'track'}>
            <span style={{ width: `${percentage}%` }} />
          </span>
        </>
      )}
    </ProgressBar>
  );
}
