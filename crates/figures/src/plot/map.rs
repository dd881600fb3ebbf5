//! The level-set heatmap of R0. It is plotted from 0 to 1 each way, and the axes' ticks carry the real values.

use ambang_model::Symbol;
use ambang_solver::{Axis, Grid};
use plotly::{
    HeatMap, Scatter, Trace,
    common::{
        Anchor, ColorBar, ColorScale, ColorScaleElement, Font, HoverInfo, Line, Marker, Mode, Orientation,
    },
    heat_map::Smoothing,
    layout::{Annotation, HoverMode, Margin, TicksDirection},
};

use super::{Figure, Plotter, contour, text, ticks};

/// Blue to red through near-white, after Cynthia Brewer's RdBu, without its darkest ends so that lines show.
const COLOURS: [&str; 7] = ["#3c7fb9", "#7ab6d6", "#c4dfed", "#f7f5f2", "#fbd0b9", "#f09c7b", "#cf5246"];
const NO_VALUE: &str = "#8d949b";
/// The map is light in both themes, so its lines are always dark.
const INK: &str = "#1d2630";
const MOST_LEVELS_EACH_SIDE: usize = 4;

/// How far the colours reach below and above 1, in powers of ten. Each side has its own stretch.
#[derive(Clone, Copy)]
struct Reach([f64; 2]);

impl Reach {
    fn of(cells: &[Option<f64>]) -> Self {
        let logs = || cells.iter().flatten().filter(|r0| **r0 > 0.0).map(|r0| r0.log10());
        Self([-logs().fold(-0.1, f64::min), logs().fold(0.1, f64::max)])
    }

    /// From −1 to 1, with R0 = 1 at 0.
    fn shade(self, r0: f64) -> f64 {
        let log = r0.log10();
        ((log / self.0[usize::from(log > 0.0)]).max(-1.0) * 1e3).round() / 1e3
    }

    /// Round values of R0 for contours, besides 1.
    fn levels(self) -> Vec<f64> {
        let fine: [&[f64]; 2] = [&[0.9, 0.8, 0.6, 0.4], &[1.1, 1.25, 1.5, 2.0, 3.0]];
        let side = |above: bool| {
            let (reach, sign) = (self.0[usize::from(above)], if above { 1 } else { -1 });
            let stride = (reach / (MOST_LEVELS_EACH_SIDE as f64 + 0.5)).ceil() as i32;
            let candidates = match reach {
                ..0.5 => fine[usize::from(above)].to_vec(),
                ..1.6 => if above { [2.0, 5.0, 10.0, 20.0] } else { [0.5, 0.2, 0.1, 0.05] }.to_vec(),
                _ => {
                    (1..=MOST_LEVELS_EACH_SIDE as i32).map(|step| 10_f64.powi(sign * step * stride)).collect()
                }
            };
            candidates.into_iter().filter(move |level| level.log10().abs() < reach)
        };
        side(false).chain(side(true)).collect()
    }
}

impl Plotter<'_> {
    /// `current` is the point to mark.
    pub fn map(self, grid: &Grid, current: [f64; 2]) -> Figure {
        let cells: Vec<Option<f64>> = grid.cells.iter().map(|cell| cell.ok()).collect();
        let reach = Reach::of(&cells);
        let levels = reach.levels();
        let mut traces = self.heat(grid, reach, &levels);
        let here = [grid.x.share_of(current[0]), grid.y.share_of(current[1])];
        let mut taken = vec![here];
        let mut labels = Vec::new();
        for level in [1.0].into_iter().chain(levels) {
            let lines = contour::lines(&cells, grid.size, level);
            if let Some(place) = roomiest(&lines.concat(), &taken)
                .filter(|(_, room)| *room > 0.05 || level == 1.0)
                .map(|(place, _)| place)
            {
                taken.push(place);
                labels.push(self.contour_label(level, place));
            }
            traces.push(contour_trace(&lines, if level == 1.0 { 3.2 } else { 0.8 }));
        }
        if grid.x.contains(current[0]) && grid.y.contains(current[1]) {
            let marker = Marker::new().size(14).color("#ffffff").line(Line::new().color(INK).width(3.0));
            let point =
                Scatter::new(vec![here[0]], vec![here[1]]).name("current").mode(Mode::Markers).marker(marker);
            traces.push(point.clip_on_axis(false).hover_info(HoverInfo::Skip));
        }
        let layout = self
            .layout()
            .margin(Margin::new().left(56).right(20).top(8).bottom(48))
            .hover_mode(HoverMode::Closest);
        Figure::new(
            &traces,
            &layout
                .x_axis(self.parameter_axis(grid.x))
                .y_axis(self.parameter_axis(grid.y))
                .annotations(labels),
        )
    }

    fn parameter_axis(self, axis: Axis) -> plotly::layout::Axis {
        self.axis(
            [0.0, 1.0],
            ticks::on(axis).into_iter().map(|value| (axis.share_of(value).clamp(0.0, 1.0), value)),
        )
        .title(self.title(self.symbol_with_meaning(Symbol::Parameter(axis.parameter))))
        .show_grid(false)
        .ticks(TicksDirection::Outside)
        .tick_color(self.theme.muted())
    }

    /// The colours, and over them in grey the cells with no R0.
    fn heat(self, grid: &Grid, reach: Reach, levels: &[f64]) -> Vec<Box<dyn Trace>> {
        let shares: Vec<f64> =
            (0..grid.size).map(|index| index as f64 / (grid.size - 1).max(1) as f64).collect();
        let [columns, rows] = [grid.x, grid.y].map(|axis| {
            let symbol = self.symbol(Symbol::Parameter(axis.parameter));
            shares
                .iter()
                .map(|share| format!("{symbol} = {}", self.words.number(axis.at(*share), 4)))
                .collect::<Vec<_>>()
        });
        let missing = text(&self.words.say("map-no-r0"));
        let hover = |(row, cells): (&String, &[Result<f64, _>])| {
            let value = |cell: &Result<f64, _>| {
                cell.map_or_else(|_| missing.clone(), |r0| format!("R₀ = {}", self.words.near_one(r0, 3)))
            };
            columns
                .iter()
                .zip(cells)
                .map(|(column, cell)| format!("<b>{}</b><br>{column}<br>{row}", value(cell)))
                .collect()
        };
        let layer = |shade: &dyn Fn(Option<f64>) -> Option<f64>, colours: &[&str]| {
            let shades = grid
                .cells
                .chunks(grid.size)
                .map(|row| row.iter().map(|cell| shade(cell.ok())).collect::<Vec<_>>());
            let stop = |(index, colour): (usize, &&str)| {
                ColorScaleElement(index as f64 / (colours.len() - 1) as f64, (*colour).into())
            };
            HeatMap::new(shares.clone(), shares.clone(), shades.collect())
                .color_scale(ColorScale::Vector(colours.iter().enumerate().map(stop).collect()))
                .zmin(-1.0)
                .zmax(1.0)
        };
        let mut marks = vec![1.0];
        for level in levels {
            if marks.iter().all(|mark| (reach.shade(*mark) - reach.shade(*level)).abs() > 0.35) {
                marks.push(*level);
            }
        }
        let key = ColorBar::new()
            .orientation(Orientation::Horizontal)
            .thickness(9)
            .outline_width(0)
            .y(1.0)
            .y_anchor(Anchor::Bottom)
            .x_pad(0.0)
            .y_pad(6.0)
            .tick_angle(0.0)
            .tick_font(Font::new().size(11))
            .tick_vals(marks.iter().map(|level| reach.shade(*level)).collect())
            .tick_text(marks.iter().map(|level| self.words.number(*level, 3)).collect());
        let colours = layer(&|r0| r0.map(|r0| reach.shade(r0)), &COLOURS)
            .zsmooth(Smoothing::Fast)
            .color_bar(key)
            .text_matrix(rows.iter().zip(grid.cells.chunks(grid.size)).map(hover).collect())
            .hover_template("%{text}<extra></extra>");
        let mut traces: Vec<Box<dyn Trace>> = vec![colours];
        if grid.cells.iter().any(Result::is_err) {
            traces.push(
                layer(&|r0| r0.is_none().then_some(0.0), &[NO_VALUE; 2])
                    .show_scale(false)
                    .hover_info(HoverInfo::Skip),
            );
        }
        traces
    }

    fn contour_label(self, level: f64, [x, y]: [f64; 2]) -> Annotation {
        let label = Annotation::new().x(x).y(y).show_arrow(false).border_pad(2.0);
        if level == 1.0 {
            let inside = |share: f64, start, end, middle| {
                if share < 0.08 {
                    start
                } else if share > 0.92 {
                    end
                } else {
                    middle
                }
            };
            let label = label
                .x_anchor(inside(x, Anchor::Left, Anchor::Right, Anchor::Center))
                .y_anchor(inside(y, Anchor::Bottom, Anchor::Top, Anchor::Middle));
            label.text("<b>R₀ = 1</b>").font(Font::new().size(13).color("#ffffff")).background_color(INK)
        } else {
            label
                .text(self.words.number(level, 3))
                .font(Font::new().size(11).color(INK))
                .background_color("rgba(255,255,255,0.8)")
        }
    }
}

fn contour_trace(lines: &[Vec<[f64; 2]>], width: f64) -> Box<dyn Trace> {
    let [x, y] = [0, 1].map(|side| {
        lines
            .iter()
            .flat_map(|line| line.iter().map(|point| Some(point[side])).chain([None]))
            .collect::<Vec<_>>()
    });
    Scatter::new(x, y).mode(Mode::Lines).line(Line::new().color(INK).width(width)).hover_info(HoverInfo::Skip)
}

/// The point furthest from the map's edges and from what is already placed, and how far that is.
fn roomiest(points: &[[f64; 2]], taken: &[[f64; 2]]) -> Option<([f64; 2], f64)> {
    let room = |[x, y]: [f64; 2]| {
        let from_edges = 1.5 * x.min(y).min(1.0 - x).min(1.0 - y);
        taken
            .iter()
            .map(|[other_x, other_y]| 0.6 * (x - other_x).hypot(y - other_y))
            .fold(from_edges, f64::min)
    };
    // Once there is room enough, nearer the middle is better.
    let merit = |point: [f64; 2]| room(point).min(0.12) - 0.01 * (point[0] - 0.5).hypot(point[1] - 0.5);
    points.iter().copied().max_by(|a, b| merit(*a).total_cmp(&merit(*b))).map(|point| (point, room(point)))
}
