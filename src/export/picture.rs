//! Pixels, and their PNG.

use std::slice::ChunksExact;

/// Red, green, blue and alpha.
pub const BYTES_A_PIXEL: usize = 4;

/// An opaque sRGB image.
pub struct Picture {
    /// Width and height.
    pub size: [u32; 2],
    /// RGBA, row by row from the top.
    pub pixels: Vec<u8>,
}

impl Picture {
    pub fn white(size: [u32; 2]) -> Self {
        let [width, height] = size.map(|side| side as usize);
        Self {
            size,
            pixels: vec![u8::MAX; width * height * BYTES_A_PIXEL],
        }
    }

    /// The bytes of each pixel in turn.
    pub fn each_pixel(&self) -> ChunksExact<'_, u8> {
        self.pixels.chunks_exact(BYTES_A_PIXEL)
    }

    /// A PNG file with no alpha channel.
    pub fn to_png(&self) -> Vec<u8> {
        let rgb: Vec<_> = self
            .each_pixel()
            .flat_map(|pixel| [pixel[0], pixel[1], pixel[2]])
            .collect();
        let [width, height] = self.size;
        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, width, height);
        encoder.set_color(png::ColorType::Rgb);
        encoder.set_compression(png::Compression::Balanced);
        encoder
            .write_header()
            .and_then(|mut writer| writer.write_image_data(&rgb))
            .expect("the pixels match the size");
        bytes
    }
}
