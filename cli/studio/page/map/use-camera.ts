import { type RefObject, useLayoutEffect, useState } from "react";
import type { Point } from "../../protocol.ts";
import { type Camera, fitting, isInSight, type Size } from "./camera.ts";

export function useSize(element: RefObject<Element | null>): Size {
  const [size, setSize] = useState<Size>({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) =>
      setSize({ width: entry!.contentRect.width, height: entry!.contentRect.height }),
    );
    observer.observe(element.current!);
    return () => observer.disconnect();
  }, [element]);
  return size;
}

/**
 * Until the author moves the camera, it takes in all of `points`, and shifts only when one of them leaves its sight.
 * Setting it to undefined hands it back.
 */
export function useCamera(points: readonly Point[], size: Size): [Camera, (camera: Camera | undefined) => void] {
  const [chosen, choose] = useState<Camera>();
  const [fitted, setFitted] = useState<{ camera: Camera; size: Size }>();
  const set = (camera: Camera | undefined): void => {
    choose(camera);
    setFitted(undefined);
  };
  if (chosen) return [chosen, set];
  if (fitted?.size === size && points.every((point) => isInSight(fitted.camera, size, point)))
    return [fitted.camera, set];
  const camera = fitting(points, size);
  // What is too far apart to fit stays out of sight, and must not be fitted for ever.
  if (fitted?.size !== size || JSON.stringify(fitted.camera) !== JSON.stringify(camera)) setFitted({ camera, size });
  return [camera, set];
}
