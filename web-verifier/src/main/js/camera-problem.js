/**
 * Why the camera could not be used, as the key of a sentence that says what to do.
 * @param {unknown} error
 */
export function cameraProblem(error) {
  const name = error instanceof Error ? error.name : "";
  if (name === "NotAllowedError" || name === "SecurityError") {
    return "camera.refused";
  }
  const missing = name === "NotFoundError" || name === "OverconstrainedError";
  return missing || !navigator.mediaDevices ? "camera.missing" : "camera.failed";
}
