import type { MigrationInterface, QueryRunner } from 'typeorm';

/**
 * Revokes the keys of lines that have come back to an account since the key was issued, or are about to. A key is dated
 * by the real clock, so in a sandbox only a return that is still to come can be told to be later.
 */
export class ReturnedLines1797900000013 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(
      `UPDATE api_key SET revoked_at = ? WHERE revoked_at IS NULL AND line_id IS NOT NULL AND EXISTS (
        SELECT 1 FROM ownership JOIN account_grant ON account_grant.account_id = ownership.account_id
        WHERE account_grant.caller_id = api_key.id AND ownership.subject_id = api_key.line_id
          AND ownership.former_account_id IS NOT NULL
          AND ownership.at > COALESCE((SELECT MAX(sandbox_clock) FROM installation), api_key.created_at))`,
      [Date.now()],
    );
  }

  /** A key is revoked for good. */
  down(): Promise<void> {
    return Promise.resolve();
  }
}
