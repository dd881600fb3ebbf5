// Only the parts of plotly.js that the figures use.
import bar from "plotly.js/lib/bar.js";
import Plotly from "plotly.js/lib/core.js";
import heatmap from "plotly.js/lib/heatmap.js";

Plotly.register([bar, heatmap]);
Object.assign(self, { Plotly });
