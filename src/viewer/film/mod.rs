//! Records a film. Time advances by frame, never by the wall clock.

mod script;

use std::path::Path;
use std::sync::{Arc, mpsc};
use std::thread;

pub use FilmSettings as Film;
use script::Script;

use super::appearance::Appearance;
use super::caption::Caption;
use super::displayed::DisplayedPlans;
use super::offscreen::OffscreenRenderer;
use crate::export::film::FilmFormat;
use crate::export::output::OutputError;
use crate::export::picture::Picture;
use crate::model::{CameraStyle, Plan};
use crate::solver::Control;

/// Frames that may wait for the encoder, which bounds the memory.
const FRAMES_IN_HAND: usize = 2;
const PALETTE_SAMPLES: u32 = 6;

#[derive(Clone, Debug)]
pub struct FilmSettings {
    pub size: [u32; 2],
    pub fps: u32,
    /// `None` suits the length to the plan.
    pub seconds: Option<f64>,
    /// `None` is the scene's keyframes if it has any, and else the orbit.
    pub camera: Option<CameraStyle>,
    pub captions: bool,
    /// Film the unloading, stop by stop.
    pub unloads: bool,
    pub look: Appearance,
}

impl Default for FilmSettings {
    fn default() -> Self {
        Self {
            size: [1280, 720],
            fps: 30,
            seconds: None,
            camera: None,
            captions: true,
            unloads: false,
            look: Appearance::default(),
        }
    }
}

/// Says how many frames it wrote.
pub fn record(
    plans: Vec<Arc<Plan>>,
    film: &FilmSettings,
    path: &Path,
    control: &Control,
) -> Result<u32, OutputError> {
    let failed = |cause: String| OutputError::new(path, cause);
    let format = FilmFormat::of(path, film.fps)?;
    let film = &FilmSettings {
        size: format.usable_size(film.size),
        ..film.clone()
    };
    let displayed = DisplayedPlans::of(plans);
    let script = Script::new(&displayed, film);
    let frames = ((script.seconds * f64::from(film.fps)).round() as u32).max(1);
    let mut renderer =
        OffscreenRenderer::new(displayed, film.look.clone(), film.size).map_err(failed)?;
    let mut shoot = |frame: u32| -> Result<Picture, OutputError> {
        let content = script.frame_at(if frames > 1 {
            f64::from(frame) / f64::from(frames - 1)
        } else {
            1.0
        });
        let appearance = Appearance {
            only_bay: content.only_bay,
            ..film.look.clone()
        };
        let mut picture = renderer
            .render(content.moment, &content.shot, &appearance)
            .map_err(failed)?;
        if film.captions {
            let mut caption = Caption::of(
                renderer.displayed(),
                content.only_bay,
                content.moment.position as usize,
            );
            caption.subtitle += &content
                .remark
                .map(|remark| format!(" · {remark}"))
                .unwrap_or_default();
            caption.paint(
                &mut picture,
                &content.shot,
                appearance.theme,
                content.title_opacity,
            );
        }
        Ok(picture)
    };
    let samples = (0..=PALETTE_SAMPLES)
        .filter(|_| format == FilmFormat::Gif)
        .map(|sample| shoot(sample * (frames - 1) / PALETTE_SAMPLES));
    let mut encoder = format.encoder(
        path,
        film.size,
        film.fps,
        &samples.collect::<Result<Vec<_>, _>>()?,
    )?;
    let (sender, pictures) = mpsc::sync_channel(FRAMES_IN_HAND);
    let writer = thread::spawn(move || {
        pictures
            .into_iter()
            .try_for_each(|picture| encoder.add(picture))
            .map(|()| encoder)
    });
    let mut shooting = Ok(());
    for frame in (0..frames).take_while(|_| !control.is_stopped()) {
        control.report(f64::from(frame) / f64::from(frames));
        match shoot(frame).map(|picture| sender.send(picture)) {
            Ok(Ok(())) => continue,
            Ok(Err(_)) => {}
            Err(error) => shooting = Err(error),
        }
        break;
    }
    drop(sender);
    let written = writer
        .join()
        .map_err(|_| failed("the encoder failed".into()))?;
    if control.is_stopped() {
        return Err(failed(
            "the recording was stopped, and nothing was written".into(),
        ));
    }
    shooting.and(written)?.finish().map(|()| frames)
}
