//! Writes a scene file. Defaults are left out.

use ron::extensions::Extensions;
use ron::ser::PrettyConfig;

use super::writer::Writer;
use crate::format::scene::{self as file, unless};
use crate::format::{Number, VERSION};
use crate::model::{Keyframe, Method, Problem, Scene, Space, Units};

/// What is nested deeper than this stays on one line, which gives each row a line of its own.
const LINE_DEPTH: usize = 3;

pub fn to_ron(scene: &Scene) -> String {
    let options = ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME);
    let layout = PrettyConfig::new().depth_limit(LINE_DEPTH).new_line("\n");
    let text = options.to_string_pretty(&convert(scene), layout);
    text.expect("a scene serialises") + "\n"
}

/// Presets are written out in full, so that the file means the same when a preset is revised.
pub fn convert(scene: &Scene) -> file::Scene {
    let writer = Writer(scene.units);
    file::Scene {
        version: Number(VERSION.into()),
        title: scene.title.clone(),
        units: Some(units(scene.units)),
        problem: match &scene.problem {
            Problem::Load(load) => writer.load(load),
            Problem::Rectangles(strip) => writer.rectangles(strip),
            Problem::Rectilinear(strip) => writer.rectilinear(strip),
            Problem::Circles(circles) => writer.circles(circles),
        },
        camera: scene.camera.iter().map(keyframe).collect(),
        skipped_rows: scene
            .skipped_rows
            .iter()
            .map(|&row| Number(row.into()))
            .collect(),
        solver: Some(solver(scene)),
    }
}

/// A space on one line, with its units, as an entry of an equipment file.
pub fn equipment_entry(space: &Space, its_units: Units) -> String {
    let entry = file::Space {
        units: Some(units(its_units)),
        ..Writer(its_units).space(space)
    };
    let options = ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME);
    let one_line = PrettyConfig::new().depth_limit(0);
    options
        .to_string_pretty(&entry, one_line)
        .expect("a space serialises")
}

fn units(units: Units) -> file::Units {
    file::Units {
        length: Some(units.length.into()),
        weight: Some(units.weight.into()),
    }
}

fn keyframe(keyframe: &Keyframe) -> file::Keyframe {
    file::Keyframe {
        at: Number(keyframe.at),
        yaw: Number(keyframe.yaw),
        pitch: Number(keyframe.pitch),
        zoom: Some(Number(keyframe.zoom)),
        shift: Some(keyframe.shift.map(Number)),
    }
}

fn solver(scene: &Scene) -> file::Solver {
    let settings = &scene.settings;
    let method = match settings.method {
        Method::Search => file::Method::Search,
        Method::BottomLeft if scene.problem.as_load().is_some() => file::Method::Dbl,
        Method::BottomLeft => file::Method::Bl,
        Method::BestFit => file::Method::BestFit,
        Method::Exact => file::Method::Exact,
    };
    file::Solver {
        method: Some(method),
        order: Some(settings.order.into()),
        finder: settings.finder.map(Into::into),
        seconds: Some(Number(settings.time.as_secs_f64())),
        effort: settings.effort.map(|effort| Number(effort as f64)),
        seed: unless(settings.seed, 0).map(|seed| Number(seed as f64)),
        threads: settings.threads.map(|threads| Number(threads.into())),
    }
}
