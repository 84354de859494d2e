import type { ReactElement } from "react";
import { Button } from "./button.tsx";

export const ZOOM = 1.5;

export function ZoomButtons({ onZoom, onFit }: { onZoom(factor: number): void; onFit(): void }): ReactElement {
  return (
    <div className="zoom-buttons">
      <Button icon="plus" label="Zoom in" onClick={() => onZoom(ZOOM)} />
      <Button icon="minus" label="Zoom out" onClick={() => onZoom(1 / ZOOM)} />
      <Button icon="expand" label="Show it all" onClick={onFit} />
    </div>
  );
}
