/** @typedef {{value: number, text: string}} Tick */

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/** Every digit that a number has, with its own power of ten, as formatting.py writes it. @param {number} value */
export function inFull(value, hasPower = Math.abs(value) < 1e-4 || Math.abs(value) >= 1e6) {
  if (!value || !hasPower) return String(value + 0).replace("-", "−");
  const [mantissa, exponent] = value.toExponential().split("e");
  const raised = [...String(Number(exponent))].map((sign) => SUPERSCRIPTS[Number(sign)] ?? "⁻").join("");
  return `${mantissa.replace("-", "−")}×10${raised}`;
}

/** Built from text, because 3 × 0.1 is not exactly 0.3. @param {number} count @param {number} exponent */
export const decimal = (count, exponent) => Number(`${count}e${exponent}`);

/**
 * Round numbers in a range, each of which can be read alone.
 * @param {number[]} range @param {number} most How many gaps the range may hold @returns {Tick[]}
 */
export function roundTicks([low, high], most) {
  const largest = Math.max(Math.abs(low), Math.abs(high));
  // Beyond 15 digits, a decimal number may have no double of its own.
  const least = Math.max((high - low) / most, 1e-15 * largest);
  if (!(least > 0 && least < Infinity)) return [];
  const exponent = Math.floor(Math.log10(least));
  const multiple = [1, 2, 5].find((each) => decimal(each, exponent) >= least) ?? 10;
  const first = Math.floor(low / decimal(multiple, exponent));
  return Array.from({ length: Math.ceil(most) + 2 }, (_, index) => decimal((first + index) * multiple, exponent))
    .filter((value) => low <= value && value <= high)
    .map((value) => ({ value, text: inFull(value, largest < 1e-3 || largest >= 1e6) }));
}
