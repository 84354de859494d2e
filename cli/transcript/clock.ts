const SECOND = 1000;
const SIXTY = 60;

/** "01:02.500", with hours in front once there are any. */
export function formatClock(t: number): string {
  const two = (value: number): string => String(value).padStart(2, "0");
  const seconds = Math.floor(t / SECOND);
  const minutes = Math.floor(seconds / SIXTY);
  const hours = Math.floor(minutes / SIXTY);
  const fraction = String(Math.floor(t % SECOND)).padStart(3, "0");
  return `${hours > 0 ? `${hours}:` : ""}${two(minutes % SIXTY)}:${two(seconds % SIXTY)}.${fraction}`;
}
