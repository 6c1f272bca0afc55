//! What a drawing consists of, and how each part is written as SVG.

use std::fmt;

use super::style::Font;
use crate::export::fonts;
use crate::model::Colour;

/// A position on the canvas.
pub type SvgPoint = [f64; 2];
/// The colour and the width of a line.
pub type Stroke = (Colour, f64);

/// One part of a drawing. It is displayed as SVG.
pub enum Element {
    Shape {
        geometry: Geometry,
        fill: Option<Colour>,
        stroke: Option<Stroke>,
    },
    /// One line, with its baseline at `at`.
    Text {
        at: SvgPoint,
        font: Font,
        text: Box<str>,
    },
    /// Elements that are already SVG.
    Markup(String),
}

pub enum Geometry {
    /// From its top left corner.
    Rect {
        corner: SvgPoint,
        size: [f64; 2],
    },
    Circle {
        centre: SvgPoint,
        radius: f64,
    },
    Path(Box<[PathStep]>),
}

/// In single precision, since the sheet of a large fleet has millions.
#[derive(Clone, Copy)]
pub enum PathStep {
    Move([f32; 2]),
    Line([f32; 2]),
    Close,
}

impl Geometry {
    /// Several lines and polygons. A subpath of more than two points is closed.
    pub fn path(subpaths: &[impl AsRef<[SvgPoint]>]) -> Self {
        let single = |point: &SvgPoint| point.map(|at| at as f32);
        let mut steps = Vec::new();
        for subpath in subpaths {
            let Some((first, others)) = subpath.as_ref().split_first() else {
                continue;
            };
            steps.reserve(others.len() + 2);
            steps.push(PathStep::Move(single(first)));
            steps.extend(others.iter().map(single).map(PathStep::Line));
            if others.len() > 1 {
                steps.push(PathStep::Close);
            }
        }
        Self::Path(steps.into())
    }
}

impl fmt::Display for Element {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Shape {
                geometry,
                fill,
                stroke,
            } => {
                write!(out, "<{geometry}")?;
                match fill {
                    Some(colour) => write!(out, r#" fill="{colour}""#)?,
                    None => out.write_str(r#" fill="none""#)?,
                }
                if let Some((colour, width)) = stroke {
                    write!(out, r#" stroke="{colour}" stroke-width="{width:.2}""#)?;
                }
                out.write_str("/>")
            }
            Self::Text { at, font, text } => {
                out.write_str(&fonts::line(*at, font.anchor, &font.attributes(), text))
            }
            Self::Markup(markup) => out.write_str(markup),
        }
    }
}

/// The name of its SVG element, and the attributes that place it.
impl fmt::Display for Geometry {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Rect {
                corner: [x, y],
                size: [width, height],
            } => write!(
                out,
                r#"rect x="{x:.2}" y="{y:.2}" width="{width:.2}" height="{height:.2}""#
            ),
            Self::Circle {
                centre: [x, y],
                radius,
            } => write!(out, r#"circle cx="{x:.2}" cy="{y:.2}" r="{radius:.2}""#),
            Self::Path(steps) => {
                out.write_str(r#"path d=""#)?;
                for step in steps {
                    match step {
                        PathStep::Move([x, y]) => write!(out, "M{x:.2} {y:.2}")?,
                        PathStep::Line([x, y]) => write!(out, "L{x:.2} {y:.2}")?,
                        PathStep::Close => out.write_str("Z")?,
                    }
                }
                out.write_str("\"")
            }
        }
    }
}
