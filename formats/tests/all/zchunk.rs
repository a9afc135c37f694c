//! zchunk files, which are put together here.

use std::io::{self, Read};

use solv_core::store::ChecksumKind;
use solv_formats::digest::digest_of;
use solv_formats::{Compression, Input, Output};

fn number(value: usize) -> Vec<u8> {
    if value < 128 { vec![value as u8 | 0x80] } else { [vec![value as u8 & 0x7f], number(value >> 7)].concat() }
}

/// It has streams and an option. Each chunk comes with its stream, and a size to claim in place of its own.
fn file(is_compressed: bool, dictionary: &[u8], chunks: &[(usize, &str, Option<usize>)]) -> Vec<u8> {
    let (mut index, mut body) = ([number(3), number(chunks.len() + 1)].concat(), Vec::new());
    let chunks = chunks.iter().map(|&(stream, text, len)| (stream, text.as_bytes(), len, dictionary));
    for (stream, content, len, dictionary) in [(0, dictionary, None, &[][..])].into_iter().chain(chunks) {
        let compressed = || zstd::bulk::Compressor::with_dictionary(3, dictionary).unwrap().compress(content).unwrap();
        let stored = if is_compressed && !content.is_empty() { compressed() } else { content.to_vec() };
        let digest = digest_of(ChecksumKind::Sha512, &stored[..]).unwrap()[..16].to_vec();
        index.extend([number(stream), digest, number(stored.len()), number(len.unwrap_or(content.len()))].concat());
        body.extend(stored);
    }
    let preface = [3, if is_compressed { 2 } else { 0 }, 1, 9, 1, 0, index.len()].map(number).concat();
    let header = [vec![0; 32], preface, index, number(0)].concat();
    let lead = [b"\0ZCK1".to_vec(), number(1), number(header.len())].concat();
    let digest = digest_of(ChecksumKind::Sha256, lead.chain(&header[..])).unwrap();
    [lead, digest, header, body].concat()
}

const WORDS: &str = "a rather long phrase that the dictionary has too";

fn sample() -> Vec<u8> {
    file(true, WORDS.as_bytes(), &[(1, WORDS, None), (2, "other stream", None), (1, "", None), (1, "!", None)])
}

fn content(file: &[u8]) -> io::Result<String> {
    io::read_to_string(Input::new("test", file))
}

#[test]
fn the_content_is_the_chunks_of_the_main_stream() {
    assert_eq!(content(&sample()).unwrap(), format!("{WORDS}!"));
    for is_compressed in [false, true] {
        assert_eq!(content(&file(is_compressed, b"", &[(1, "a", None), (1, "b", None)])).unwrap(), "ab");
    }
}

#[test]
fn any_change_or_cut_is_noticed() {
    let file = sample();
    for at in 5..file.len() {
        let mut changed = file.clone();
        changed[at] ^= 1;
        assert!(content(&changed).is_err() && content(&file[..at]).is_err(), "{at}");
    }
    assert!(content(&[&file[..], b"x"].concat()).is_err());
}

#[test]
fn sizes_are_not_trusted() {
    let message = |len| content(&file(true, b"", &[(1, "abc", Some(len))])).unwrap_err().to_string();
    assert_eq!(message(2), "damaged or incomplete zchunk data: a chunk has a wrong size");
    assert_eq!(message(1 << 40), "damaged or incomplete zchunk data: a part is larger than 256 MiB");
}

#[test]
fn it_cannot_be_written() {
    let error = Output::new("a.zck", Vec::new(), Compression::from_extension("a.zck")).err().unwrap();
    assert_eq!(error.to_string(), "a.zck: zchunk files cannot be written");
}
