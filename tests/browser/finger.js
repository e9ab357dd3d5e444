const MOVES = 24;
const FRAME_MS = 16;
/** A finger that rests this long before it lifts starts no fling. */
const REST_MS = 300;

/**
 * Drags a finger from `start` by `across` and `down` pixels. Each touch carries its own time, since
 * Chromium would otherwise take the finger's speed from how busy the machine is.
 */
export async function swipe(page, start, { across = 0, down = 0 }) {
  const session = await page.context().newCDPSession(page);
  const liftedAfter = MOVES * FRAME_MS + REST_MS;
  const startedAt = Date.now();
  const touch = (type, touchPoints, after) => session.send("Input.dispatchTouchEvent", { type, touchPoints, timestamp: (startedAt + after) / 1000 });
  await touch("touchStart", [start], 0);
  for (let move = 1; move <= MOVES; move++) {
    const share = move / MOVES;
    await touch("touchMove", [{ x: start.x + across * share, y: start.y + down * share }], move * FRAME_MS);
  }
  await touch("touchEnd", [], liftedAfter);
  await session.detach();
}
