//! `render`, and the comparing of pictures.

use std::fs;
use std::io::Cursor;
use std::path::Path;

use crate::support::{Folder, project_file};

/// Two pixels differ if a channel does by more than this, which a GIF's palette does not cause.
const CLEAR_DIFFERENCE: u8 = 40;
/// A pixel is colourful if its channels are further apart than this. Floors and walls are greyer.
const STRONG_CHROMA: u8 = 60;

type Rgb = [u8; 3];

/// A decoded picture.
pub struct Pixels {
    /// The width and the height.
    pub size: (u32, u32),
    pub rgb: Vec<Rgb>,
}

impl Pixels {
    /// Reads a PNG file.
    pub fn read(path: &Path) -> Self {
        let file = fs::read(path).expect("the picture is there");
        let mut decoder = png::Decoder::new(Cursor::new(file));
        decoder.set_transformations(png::Transformations::normalize_to_color8());
        let mut reader = decoder.read_info().expect("it is a PNG");
        let mut bytes = vec![0; reader.output_buffer_size().expect("it has a size")];
        let frame = reader.next_frame(&mut bytes).expect("it is whole");
        let pixels = bytes.chunks_exact(frame.color_type.samples());
        Self {
            size: (frame.width, frame.height),
            rgb: pixels.map(to_rgb).collect(),
        }
    }

    /// The share of pixels that clearly differ.
    pub fn difference(&self, other: &Self) -> f64 {
        let pairs = self.rgb.iter().zip(&other.rgb);
        self.share(pairs.filter(|(a, b)| differ_clearly(a, b)).count())
    }

    /// The share of pixels with a strong colour.
    pub fn colourful(&self) -> f64 {
        self.share(self.rgb.iter().filter(|pixel| is_colourful(pixel)).count())
    }

    fn share(&self, pixel_count: usize) -> f64 {
        pixel_count as f64 / self.rgb.len() as f64
    }
}

/// Converts a pixel in colour or in grey, and drops its alpha.
fn to_rgb(samples: &[u8]) -> Rgb {
    match *samples {
        [red, green, blue, ..] => [red, green, blue],
        _ => [samples[0]; 3],
    }
}

fn differ_clearly(a: &Rgb, b: &Rgb) -> bool {
    let mut channels = a.iter().zip(b);
    channels.any(|(a, &b)| a.abs_diff(b) > CLEAR_DIFFERENCE)
}

fn is_colourful(&[red, green, blue]: &Rgb) -> bool {
    red.max(green).max(blue) - red.min(green).min(blue) > STRONG_CHROMA
}

#[test]
fn render_needs_no_display_and_shows_the_step_asked_for() {
    let folder = Folder::new();
    folder.pack(&project_file("scenes/truck.ron"), &["--method", "dbl"]);
    let render = |options: &[&str]| {
        let command = ["render", "plan.json", "-o", "out.png", "--size", "641x361"];
        folder.run(&[&command, options].concat()).done();
        Pixels::read(&folder.path("out.png"))
    };
    let empty = render(&["--step", "0"]);
    let full = render(&[]);
    assert_eq!(full.size, (641, 361));
    assert!(empty.colourful() > 0.01, "the cab is drawn");
    assert!(full.colourful() > empty.colourful() + 0.04);
    assert!(full.difference(&empty) > 0.08);
}

#[test]
fn a_picture_is_fine_unless_it_is_asked_to_be_plain_and_its_captions_can_be_left_out() {
    let folder = Folder::new();
    folder.pack(&project_file("scenes/truck.ron"), &["--method", "dbl"]);
    let render = |options: &[&str]| {
        let command = ["render", "plan.json", "-o", "out.png", "--size", "640x360"];
        folder.run(&[&command, options].concat()).done();
        Pixels::read(&folder.path("out.png"))
    };
    let usual = render(&[]);
    assert!(usual.rgb == render(&["--quality", "fine"]).rgb);
    assert!(usual.difference(&render(&["--quality", "plain"])) > 0.02);
    assert!(usual.difference(&render(&["--no-captions"])) > 0.005);
}
