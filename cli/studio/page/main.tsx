import "./styles/index.css";
import { createRoot } from "react-dom/client";
import { Section } from "tgui-core/components";

createRoot(document.getElementById("studio")!).render(<Section title="questhost studio" />);
