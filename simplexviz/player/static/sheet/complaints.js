import { readNumber } from "../question/point-form.js";

/**
 * Whether the text is not a number. While it is being typed, the start of one, such as "-" or "1/", is let be.
 * @param {string} text @param {boolean} isBeingTyped
 */
export function isUnreadable(text, isBeingTyped) {
  const readings = isBeingTyped ? [text, `${text}1`] : [text];
  return text.trim() !== "" && !readings.some((reading) => Number.isFinite(readNumber(reading)));
}

/** @param {HTMLInputElement | HTMLSelectElement} field */
function complaintOf(field) {
  if (field instanceof HTMLInputElement) {
    if (!isUnreadable(field.value, field === document.activeElement)) return "";
    return `${field.getAttribute("aria-label")}: “${field.value}” cannot be read. Write one number, such as −2, 0.5 or 1/2.`;
  }
  const row = field.closest("tr");
  const hasNumbers = [...(row?.querySelectorAll("input") ?? [])].some(({ value }) => value.trim());
  const isUnnamed = hasNumbers && !field.value && !row?.contains(document.activeElement);
  return isUnnamed ? `${field.getAttribute("aria-label")}: choose one from the menu.` : "";
}

/** Marks the fields that cannot be read, says why below their tables, and counts them. @param {HTMLFormElement} form */
export function showComplaints(form) {
  for (const iteration of form.querySelectorAll(".iteration")) {
    /** @type {NodeListOf<HTMLInputElement | HTMLSelectElement>} */
    const fields = iteration.querySelectorAll("td input, td select");
    const complaints = [...fields].map(complaintOf);
    for (const [index, field] of fields.entries()) field.setAttribute("aria-invalid", String(complaints[index] !== ""));
    const [place, text] = [iteration.querySelector(".complaints"), complaints.filter(Boolean).join("\n")];
    // A screen reader would say it again each time that it is set.
    if (place && place.textContent !== text) place.textContent = text;
  }
  return form.querySelectorAll('[aria-invalid="true"]').length;
}
