//! `render`, and the comparing of pictures.

use std::path::Path;

use crate::support::{Folder, project_file};

pub struct Pixels {
    pub size: (u32, u32),
    pub rgb: Vec<[u8; 3]>,
}

impl Pixels {
    pub fn read(path: &Path) -> Self {
        let mut decoder = png::Decoder::new(std::io::Cursor::new(
            std::fs::read(path).expect("the picture is there"),
        ));
        decoder.set_transformations(png::Transformations::normalize_to_color8());
        let mut reader = decoder.read_info().expect("it is a PNG");
        let mut bytes = vec![0; reader.output_buffer_size().expect("it has a size")];
        let frame = reader.next_frame(&mut bytes).expect("it is whole");
        let rgb = bytes
            .chunks_exact(frame.color_type.samples())
            .map(|pixel| [0, 1, 2].map(|i| pixel[i.min(pixel.len() - 1)]));
        Self {
            size: (frame.width, frame.height),
            rgb: rgb.collect(),
        }
    }

    /// The share of pixels that clearly differ.
    pub fn difference(&self, other: &Self) -> f64 {
        let differs = |(a, b): &(&[u8; 3], &[u8; 3])| {
            (0..3).any(|channel| a[channel].abs_diff(b[channel]) > 40)
        };
        self.rgb.iter().zip(&other.rgb).filter(differs).count() as f64 / self.rgb.len() as f64
    }

    /// The share of pixels with a strong colour.
    pub fn colourful(&self) -> f64 {
        let is_strong = |[r, g, b]: &&[u8; 3]| r.max(g).max(b) - r.min(g).min(b) > 60;
        self.rgb.iter().filter(is_strong).count() as f64 / self.rgb.len() as f64
    }
}

#[test]
fn render_needs_no_display_and_shows_the_step_asked_for() {
    let folder = Folder::new();
    folder.pack(&project_file("scenes/truck.ron"), &["--method", "dbl"]);
    let [empty, full] = [&["--step", "0"][..], &[]].map(|step| {
        folder
            .run(
                &[
                    &["render", "plan.json", "-o", "out.png", "--size", "641x361"],
                    step,
                ]
                .concat(),
            )
            .done();
        Pixels::read(&folder.path("out.png"))
    });
    assert_eq!(full.size, (641, 361));
    assert!(empty.colourful() > 0.01, "the cab is drawn");
    assert!(full.colourful() > empty.colourful() + 0.04 && full.difference(&empty) > 0.08);
}
