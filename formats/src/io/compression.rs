//! The compression formats.

use std::io::{self, BufRead, Read, Write};
use std::path::Path;

use liblzma::stream::{CONCATENATED, Check, LzmaOptions, Stream};

use super::zchunk;

/// No real file needs a dictionary this large.
const XZ_MEMORY_LIMIT: u64 = 1 << 30;
const LEVEL: u32 = 7;

/// A compression format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Compression {
    /// gzip
    Gzip,
    /// xz
    Xz,
    /// The format that xz replaced.
    Lzma,
    /// bzip2
    Bzip2,
    /// Zstandard
    Zstd,
    /// LZ4 frames
    Lz4,
    /// zchunk, which can only be read.
    Zchunk,
}

impl Compression {
    /// How many bytes [`from_content`](Self::from_content) needs.
    pub const MAGIC_LEN: usize = 6;

    /// The format of data that starts with these bytes.
    pub fn from_content(start: &[u8]) -> Option<Self> {
        match start {
            [0x1f, 0x8b, ..] => Some(Self::Gzip),
            [0xfd, b'7', b'z', b'X', b'Z', 0, ..] => Some(Self::Xz),
            [0x5d, 0, 0, ..] => Some(Self::Lzma),
            [b'B', b'Z', b'h', b'1'..=b'9', 0x31 | 0x17, 0x41 | 0x72, ..] => Some(Self::Bzip2),
            [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => Some(Self::Zstd),
            [0x04, 0x22, 0x4d, 0x18, ..] => Some(Self::Lz4),
            _ if start.starts_with(zchunk::MAGIC) => Some(Self::Zchunk),
            _ => None,
        }
    }

    /// The format that a file name's extension asks for, in any case.
    pub fn from_extension(path: impl AsRef<Path>) -> Option<Self> {
        match path.as_ref().extension()?.to_ascii_lowercase().to_str()? {
            "gz" => Some(Self::Gzip),
            "xz" => Some(Self::Xz),
            "lzma" => Some(Self::Lzma),
            "bz2" => Some(Self::Bzip2),
            "zst" => Some(Self::Zstd),
            "lz4" => Some(Self::Lz4),
            "zck" => Some(Self::Zchunk),
            _ => None,
        }
    }

    /// The usual name.
    pub fn name(self) -> &'static str {
        ["gzip", "xz", "lzma", "bzip2", "zstd", "lz4", "zchunk"][self as usize]
    }

    /// Streams that follow each other are read as one.
    pub(super) fn decoder<'a>(self, data: impl BufRead + Send + 'a) -> io::Result<Box<dyn Read + Send + 'a>> {
        Ok(match self {
            Self::Gzip => Box::new(flate2::bufread::MultiGzDecoder::new(data)),
            Self::Xz | Self::Lzma => {
                let stream = Stream::new_auto_decoder(XZ_MEMORY_LIMIT, CONCATENATED)?;
                Box::new(liblzma::bufread::XzDecoder::new_stream(data, stream))
            }
            Self::Bzip2 => Box::new(bzip2::bufread::MultiBzDecoder::new(data)),
            Self::Zstd => Box::new(zstd::Decoder::with_buffer(data)?),
            Self::Lz4 => Box::new(Lz4Frames(Some(lz4_flex::frame::FrameDecoder::new(NoEnd(data))))),
            Self::Zchunk => Box::new(zchunk::Decoder::new(data)),
        })
    }

    pub(super) fn encoder<'a, W: Write + Send + 'a>(self, sink: W) -> io::Result<Box<dyn Encoder + 'a>> {
        let xz = liblzma::write::XzEncoder::new_stream;
        Ok(match self {
            Self::Gzip => Box::new(flate2::write::GzEncoder::new(sink, flate2::Compression::default())),
            Self::Xz => Box::new(xz(sink, Stream::new_easy_encoder(LEVEL, Check::Sha256)?)),
            Self::Lzma => Box::new(Unflushed(xz(sink, Stream::new_lzma_encoder(&LzmaOptions::new_preset(LEVEL)?)?))),
            Self::Bzip2 => Box::new(bzip2::write::BzEncoder::new(sink, bzip2::Compression::best())),
            Self::Zstd => Box::new(zstd::Encoder::new(sink, LEVEL as i32)?),
            Self::Lz4 => Box::new(lz4_flex::frame::FrameEncoder::new(sink)),
            Self::Zchunk => return Err(io::Error::new(io::ErrorKind::Unsupported, "zchunk files cannot be written")),
        })
    }
}

/// The LZ4 decoder stops after each frame, and takes data that ends between two blocks for complete.
/// It is dropped at the end, where it would look for another frame.
struct Lz4Frames<R: Read>(Option<lz4_flex::frame::FrameDecoder<NoEnd<R>>>);

struct NoEnd<R>(R);

impl<R: Read> Read for NoEnd<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.0.read(buffer)? {
            0 if !buffer.is_empty() => Err(io::Error::other("unexpected end of file")),
            len => Ok(len),
        }
    }
}

impl<R: BufRead> Read for Lz4Frames<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(decoder) = &mut self.0 {
            match decoder.read(buffer)? {
                0 if buffer.is_empty() => break,
                0 if decoder.get_mut().0.fill_buf()?.is_empty() => self.0 = None,
                0 => {}
                len => return Ok(len),
            }
        }
        Ok(0)
    }
}

/// A writer that has something left to write at the end.
pub(super) trait Encoder: Write + Send {
    fn end(self: Box<Self>) -> io::Result<()>;
}

macro_rules! encoders {
    ($($encoder:ty),*) => {$(
        impl<W: Write + Send> Encoder for $encoder {
            fn end(self: Box<Self>) -> io::Result<()> {
                self.finish()?.flush()
            }
        }
    )*};
}

encoders!(
    flate2::write::GzEncoder<W>,
    liblzma::write::XzEncoder<W>,
    bzip2::write::BzEncoder<W>,
    zstd::Encoder<'static, W>,
    lz4_flex::frame::FrameEncoder<W>
);

impl<W: Write + Send> Encoder for io::BufWriter<W> {
    fn end(mut self: Box<Self>) -> io::Result<()> {
        self.flush()
    }
}

/// The old LZMA format cannot be flushed before its end.
struct Unflushed<E>(E);

impl<E: Write> Write for Unflushed<E> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl<E: Encoder> Encoder for Unflushed<E> {
    fn end(self: Box<Self>) -> io::Result<()> {
        Box::new(self.0).end()
    }
}
