const CHECK_EVERY_MS = 500;

/** Calls `onGone` once the process that Jupyter names in `JPY_PARENT_PID` has ended. */
export function watchParent(onGone: () => void): void {
  const named = Number(process.env.JPY_PARENT_PID);
  if (!(named > 0)) return;
  const launcher = process.ppid;
  // On Windows the variable holds a handle, which Node cannot wait on. It is the launcher's.
  const pid = process.platform === "win32" ? launcher : named;
  const timer = setInterval(() => {
    // A dead parent that nobody has reaped still has its pid, but its children have been adopted.
    const adopted = pid === launcher && process.ppid !== launcher;
    if (!adopted && exists(pid)) return;
    clearInterval(timer);
    onGone();
  }, CHECK_EVERY_MS).unref();
}

function exists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}
