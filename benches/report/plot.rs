//! SVG plots with logarithmic axes. Coordinates are logarithms, so that ticks fall on whole powers.

use crate::{error::Result, probes::call::Outcome, table::ratio};
use plotters::{
    coord::Shift,
    prelude::*,
    style::text_anchor::{HPos, Pos, VPos},
};

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;

/// Okabe and Ito's colours, which stay apart for colour-blind readers.
const COLOURS: [RGBColor; 5] = [
    RGBColor(0, 114, 178),
    RGBColor(230, 159, 0),
    RGBColor(0, 158, 115),
    RGBColor(213, 94, 0),
    RGBColor(204, 121, 167),
];
const GRID: RGBColor = RGBColor(225, 225, 225);
const FONT: &str = "sans-serif";
const WIDTH: u32 = 960;

/// Seconds against size. A name has the same colour in every panel of a plot.
pub struct Series {
    name: String,
    points: Vec<(f64, f64)>,
}

impl Series {
    pub fn new(name: &str, points: impl IntoIterator<Item = (usize, f64)>) -> Self {
        let points = points.into_iter().map(|(size, seconds)| ((size as f64).log2(), seconds.log10()));
        Self { name: name.into(), points: points.filter(|point| point.1.is_finite()).collect() }
    }

    /// The sizes that were measured.
    pub fn measured(name: &str, sizes: &[usize], outcomes: &[Outcome]) -> Self {
        Self::new(name, sizes.iter().zip(outcomes).filter_map(|(&size, outcome)| Some((size, outcome.seconds()?))))
    }
}

pub struct Panel {
    pub title: String,
    pub series: Vec<Series>,
}

/// A white page with a title and a legend; `draw` fills the rest.
fn page(title: &str, names: &[&str], height: u32, draw: impl FnOnce(&Area<'_>) -> Result<()>) -> Result<String> {
    let mut svg = String::new();
    {
        let root = SVGBackend::with_string(&mut svg, (WIDTH, height + 64)).into_drawing_area();
        root.fill(&WHITE)?;
        let (top, body) = root.split_vertically(64);
        let left = |size: u32| TextStyle::from((FONT, size)).pos(Pos::new(HPos::Left, VPos::Center));
        top.draw_text(title, &left(22), (16, 20))?;
        let mut x = 16;
        for (name, colour) in names.iter().zip(COLOURS) {
            top.draw(&Rectangle::new([(x, 42), (x + 14, 56)], colour.filled()))?;
            top.draw_text(name, &left(17), (x + 20, 49))?;
            x += 48 + 7 * name.chars().count() as i32;
        }
        draw(&body)?;
        root.present()?;
    }
    Ok(svg)
}

/// The label of a tick that falls on a whole power.
fn whole(logarithm: f64, label: impl Fn(i32) -> String) -> String {
    if (logarithm - logarithm.round()).abs() < 1e-6 { label(logarithm.round() as i32) } else { String::new() }
}

fn duration(decade: i32) -> String {
    let unit = decade.div_euclid(3).clamp(-4, 0);
    format!("{} {}", 10f64.powi(decade - 3 * unit), ["s", "ms", "µs", "ns", "ps"][-unit as usize])
}

fn power_of_two(exponent: i32) -> String {
    let raised = |digit: char| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit.to_digit(10)? as usize);
    if exponent < 10 {
        (1u32 << exponent).to_string()
    } else {
        "2".chars().chain(exponent.to_string().chars().filter_map(raised)).collect()
    }
}

/// The whole numbers that enclose the values.
fn span(values: impl Iterator<Item = f64>) -> std::ops::Range<f64> {
    let (low, high) = values.fold((f64::MAX, f64::MIN), |(low, high), value| (low.min(value), high.max(value)));
    if low > high { 0.0..1.0 } else { low.floor()..high.ceil().max(low.floor() + 1.0) }
}

/// Panels of times against sizes, up to three in a row.
pub fn lines(title: &str, x_label: &str, panels: &[Panel]) -> Result<String> {
    let mut names: Vec<&str> = Vec::new();
    for series in panels.iter().flat_map(|panel| &panel.series) {
        if !names.contains(&series.name.as_str()) {
            names.push(&series.name);
        }
    }
    let columns = if panels.len() == 4 { 2 } else { panels.len().min(3) };
    let rows = panels.len().div_ceil(columns);
    page(title, &names, if rows == 1 { 380 } else { 270 * rows as u32 }, |body| {
        for (panel, area) in panels.iter().zip(body.split_evenly((rows, columns))) {
            let points = || panel.series.iter().flat_map(|series| &series.points);
            let (x, y) = (span(points().map(|point| point.0)), span(points().map(|point| point.1)));
            let ticks = |range: &std::ops::Range<f64>| (range.end - range.start) as usize + 1;
            let mut chart = ChartBuilder::on(&area)
                .caption(&panel.title, (FONT, 18))
                .margin(8)
                .margin_right(18)
                .x_label_area_size(38)
                .y_label_area_size(54)
                .build_cartesian_2d(x.clone(), y.clone())?;
            chart
                .configure_mesh()
                .max_light_lines(0)
                .bold_line_style(GRID)
                .label_style((FONT, 15))
                .x_desc(x_label)
                .x_labels(ticks(&x).min(if columns == 1 { 20 } else { 9 }))
                .y_labels(ticks(&y))
                .x_label_formatter(&|&x| whole(x, power_of_two))
                .y_label_formatter(&|&y| whole(y, duration))
                .draw()?;
            for series in &panel.series {
                let colour = COLOURS[names.iter().position(|name| *name == series.name).unwrap_or(0) % COLOURS.len()];
                chart.draw_series(
                    LineSeries::new(series.points.clone(), colour.filled().stroke_width(2)).point_size(3),
                )?;
            }
        }
        Ok(())
    })
}

/// For each label, a group of bars that rise from 1 to each series's ratio.
pub fn ratios(title: &str, labels: &[&str], series: &[(String, Vec<f64>)]) -> Result<String> {
    let names: Vec<&str> = series.iter().map(|(name, _)| name.as_str()).collect();
    page(title, &names, 340, |body| {
        let y = span(series.iter().flat_map(|(_, ratios)| ratios).map(|ratio| ratio.log10()).chain([0.0]));
        let mut chart = ChartBuilder::on(body)
            .margin(12)
            .x_label_area_size(26)
            .y_label_area_size(70)
            .build_cartesian_2d(-0.5..labels.len() as f64 - 0.5, y.start..y.end + 0.15)?;
        chart
            .configure_mesh()
            .disable_x_mesh()
            .max_light_lines(0)
            .bold_line_style(GRID)
            .label_style((FONT, 17))
            .x_labels(labels.len() + 1)
            .y_labels((y.end - y.start) as usize + 1)
            .x_label_formatter(&|&x| whole(x, |i| labels.get(i as usize).map_or(String::new(), |s| s.to_string())))
            .y_label_formatter(&|&y| whole(y, |decade| format!("{}×", rounded(10f64.powi(decade)))))
            .draw()?;
        let (width, above) = (0.9 / series.len() as f64, Pos::new(HPos::Center, VPos::Bottom));
        for (i, ((_, ratios), colour)) in series.iter().zip(COLOURS).enumerate() {
            for (group, &ratio) in ratios.iter().enumerate() {
                let (left, top) = (group as f64 - 0.45 + i as f64 * width, ratio.log10());
                chart.draw_series([Rectangle::new([(left, 0.0), (left + 0.92 * width, top)], colour.filled())])?;
                let (position, style) = ((left + 0.46 * width, top.max(0.0) + 0.02), TextStyle::from((FONT, 14)));
                chart.draw_series([Text::new(rounded(ratio), position, style.pos(above))])?;
            }
        }
        Ok(())
    })
}

fn rounded(value: f64) -> String {
    ratio(value).trim_end_matches(".0").into()
}
