//! Logos and screenshots.

use std::io::Cursor;

use png::{ColorType, Decoder, Transformations};
use rgb::RGBA8;

use crate::{Code, Result, Root};

/// An image may have this many pixels.
const MOST_PIXELS: usize = 64 << 20;

/// Rows of pixels from the top, each red, green, blue and alpha.
pub struct Image {
    /// In pixels.
    pub width: usize,
    /// In pixels.
    pub height: usize,
    /// Not premultiplied.
    pub pixels: Vec<RGBA8>,
}

impl Image {
    /// An attachment of the available packages.
    ///
    /// # Errors
    /// If there is none with this number, or it is damaged.
    pub fn attachment(root: &Root, number: u32) -> Result<Self> {
        let path = root.available().join(format!("attachments/{number}.png"));
        let bytes = std::fs::read(&path).map_err(Code::NotFound.about(path.display()))?;
        Self::decode(&bytes).map_err(|error| error.about(path.display()))
    }

    pub(crate) fn decode(png: &[u8]) -> Result<Self> {
        let (mut decoder, damaged) =
            (Decoder::new(Cursor::new(png)), Code::Malformed.about("this is no good PNG image"));
        decoder.set_transformations(Transformations::normalize_to_color8() | Transformations::ALPHA);
        let mut reader = decoder.read_info().map_err(&damaged)?;
        let (width, height) = (reader.info().width as usize, reader.info().height as usize);
        let len = reader.output_buffer_size().filter(|_| width.saturating_mul(height) <= MOST_PIXELS);
        let mut bytes = vec![0; len.ok_or_else(|| Code::TooLarge.because("the image has too many pixels"))?];
        let frame = reader.next_frame(&mut bytes).map_err(&damaged)?;
        let bytes = &bytes[..frame.buffer_size()];
        let pixels = match frame.color_type {
            ColorType::GrayscaleAlpha => {
                bytes.as_chunks().0.iter().map(|&[grey, alpha]| RGBA8::new(grey, grey, grey, alpha)).collect()
            }
            _ => bytes.as_chunks::<4>().0.iter().map(|&pixel| pixel.into()).collect(),
        };
        Ok(Self { width: frame.width as usize, height: frame.height as usize, pixels })
    }

    /// For a package without a logo: a parcel with a strip of tape.
    pub fn placeholder() -> Self {
        const SIDE: usize = 64;
        let pixel = |at: usize| match (at % SIDE, at / SIDE) {
            (28..36, 10..34) => RGBA8::new(0xee, 0xdd, 0xbb, 0xff),
            (6..58, 10..22) => RGBA8::new(0xa8, 0x78, 0x48, 0xff),
            (9..55, 22..56) => RGBA8::new(0xc8, 0x98, 0x60, 0xff),
            _ => RGBA8::default(),
        };
        Self { width: SIDE, height: SIDE, pixels: (0..SIDE * SIDE).map(pixel).collect() }
    }

    /// Scaled up or down, so that its longer side has this length.
    ///
    /// # Errors
    /// If there is not enough memory.
    pub fn fitted(&self, side: u8) -> Result<Self> {
        let longer = self.width.max(self.height);
        let [width, height] =
            [self.width, self.height].map(|len| ((len * usize::from(side) + longer / 2) / longer).max(1));
        let mut pixels = vec![RGBA8::default(); width * height];
        let resizer =
            resize::new(self.width, self.height, width, height, resize::Pixel::RGBA8P, resize::Type::Triangle);
        resizer
            .and_then(|mut resizer| resizer.resize(&self.pixels, &mut pixels))
            .map_err(Code::TooLarge.about("scaling"))?;
        Ok(Self { width, height, pixels })
    }
}
