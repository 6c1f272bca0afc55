//! What the user may choose about a film.

use crate::model::CameraStyle;
use crate::viewer::state::Appearance;

#[derive(Clone, Debug)]
pub struct FilmSettings {
    /// The width and the height, in pixels.
    pub size: [u32; 2],
    pub fps: u32,
    /// `None` suits the length to the plan.
    pub seconds: Option<f64>,
    /// `None` is the scene's keyframes if it has any, and else a film cut from several shots.
    pub camera: Option<CameraStyle>,
    /// Whether to print the title and the figures on each frame.
    pub captions: bool,
    /// Whether to film the unloading, stop by stop, in place of the loading.
    pub unloads: bool,
    /// Whether a film that is cut from shots shows the load under hard braking too.
    pub drives: bool,
    pub appearance: Appearance,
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
            drives: false,
            appearance: Appearance::default(),
        }
    }
}
