const TIMEOUT_MS = 10_000;

/** The submissions that have not been sent, although no rule of the manual holds them back. */
export function unexplainedWaits({ calls, now, signOuts }) {
  const open = calls.filter(({ result }) => result === undefined);
  return open.filter((call) => {
    const mayTimeOut = now - call.madeAt < TIMEOUT_MS;
    if (call.isSent || (signOuts && mayTimeOut)) return false;
    return !open.some((earlier) => {
      if (earlier.tab !== call.tab || earlier.number >= call.number) return false;
      if (earlier.signOuts !== call.signOuts) return false;
      if (earlier.action === call.action) return true;
      if (earlier.key && call.key) return earlier.key === call.key;
      const isSuccessor = earlier.component === call.component && earlier.mount !== call.mount;
      return isSuccessor && (mayTimeOut || earlier.address === call.address);
    });
  });
}
