/**
 * Every `catch` in the player ends in one of these functions, so that a mistake in our code cannot vanish.
 * It goes to `reportError`, which shows it in the console and fails the browser tests.
 */

/** A failure that is no mistake in our code, such as a lost connection. Its message is written for the user. */
export class ExpectedError extends Error {}

/** The browser's names for a request that we cancelled, and for storage or a permission that is refused. */
const EXPECTED_NAMES = ["AbortError", "NotAllowedError", "QuotaExceededError", "SecurityError"];

/** @param {unknown} error */
const isExpected = (error) =>
  error instanceof ExpectedError || (error instanceof DOMException && EXPECTED_NAMES.includes(error.name));

/** Ignores an expected failure, and reports any other. @param {unknown} error */
export function reportUnexpected(error) {
  if (!isExpected(error)) reportError(error);
}

/** The message to show to the user. An unexpected failure is reported as well. @param {unknown} error */
export function explainError(error) {
  reportUnexpected(error);
  return error instanceof Error ? error.message : String(error);
}

/** The text that a request brings. Its failure is expected, unlike one to parse or use the text. @param {Promise<Response>} request */
export async function answerText(request) {
  try {
    return await (await request).text();
  } catch (error) {
    throw new ExpectedError(/** @type {Error} */ (error).message);
  }
}
