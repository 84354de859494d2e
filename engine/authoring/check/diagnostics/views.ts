// Mistakes in the views of script windows.

import { type Diagnostic, error, warning } from "./define.ts";

const view = (component: string, jsx: string): Record<string, string> => ({
  "scripts/views.tsx": `import { act, ${component} } from "questhost/ui";\n\nexport const view = () => ${jsx};\n`,
});

export const BAD_VIEW: Diagnostic = error("bad-view", {
  doc: "A window's view has HTML, a prop that the component lacks, or a value that the prop does not accept.",
  failing: view("Button", '<Button onClick={() => act("buy")}>Buy</Button>'),
  passing: view("Button", '<Button onClick={act("buy")}>Buy</Button>'),
});

export const MISSING_IMAGE: Diagnostic = warning("missing-image", {
  doc: "A view shows a picture that is not in the world's images folder.",
  failing: view("Image", '<Image src="images/map.svg" />'),
  passing: { ...view("Image", '<Image src="images/map.svg" />'), "images/map.svg": "<svg/>\n" },
});
