import { type ReactElement, useEffect } from "react";
import { showToast, useStudio } from "./connection.ts";
import { Button } from "./parts/button.tsx";
import { Icon } from "./parts/icon.tsx";

const SHORTEST_STAY_MS = 4000;
const MS_A_LETTER = 60;

export function Toasts(): ReactElement {
  const toast = useStudio((state) => state.toast);
  useEffect(() => {
    if (!toast) return;
    const timeout = setTimeout(() => showToast(null), SHORTEST_STAY_MS + MS_A_LETTER * toast.text.length);
    return () => clearTimeout(timeout);
  }, [toast]);
  return (
    <div className="toasts" role="status">
      {toast && (
        <div key={toast.id} className={`toast card ${toast.kind}`}>
          <Icon name={toast.kind === "good" ? "circle-check" : "circle-exclamation"} />
          <span>{toast.text}</span>
          <Button icon="xmark" label="Dismiss" look="quiet" onClick={() => showToast(null)} />
        </div>
      )}
    </div>
  );
}
