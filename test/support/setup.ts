import { loadTranslators } from "../../engine/host/index.ts";

await loadTranslators();
