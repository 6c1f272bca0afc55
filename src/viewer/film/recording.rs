//! Records a film. Time advances by frame, never by the wall clock.

use std::path::Path;
use std::sync::{Arc, mpsc};
use std::thread;

use super::caption::Caption;
use super::offscreen::OffscreenRenderer;
use super::script::Script;
use super::settings::FilmSettings;
use crate::export::film::FilmFormat;
use crate::export::output::OutputError;
use crate::export::picture::Picture;
use crate::model::Plan;
use crate::solver::Control;
use crate::viewer::state::{Appearance, DisplayedPlans};

/// Frames that may wait for the encoder, which bounds the memory.
const FRAMES_IN_HAND: usize = 2;
const PALETTE_SAMPLES: u32 = 6;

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
        OffscreenRenderer::new(displayed, film.appearance.clone(), film.size).map_err(failed)?;
    let mut shoot = |frame: u32| -> Result<Picture, OutputError> {
        let content = script.frame_at(if frames > 1 {
            f64::from(frame) / f64::from(frames - 1)
        } else {
            1.0
        });
        let appearance = Appearance {
            only_bay: content.only_bay,
            ..film.appearance.clone()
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
