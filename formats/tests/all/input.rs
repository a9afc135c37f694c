//! Compression, blocks of text, and writing files.

use std::fs;
use std::io::{Read, Write};

use solv_core::building::LoadFlags;
use solv_formats::io::{Block, Blocks, after_last_line, pipeline};
use solv_formats::{Compression, Error, Input, Output};

use crate::support::{MAIN, empty_pool};

const EXTENSIONS: [&str; 6] = ["gz", "xz", "lzma", "bz2", "ZST", "lz4"];

fn compressed(extension: &str, bytes: &[u8]) -> Vec<u8> {
    let mut packed = Vec::new();
    let mut output = Output::new("test", &mut packed, Compression::from_extension(format!("a.{extension}"))).unwrap();
    output.write_all(bytes).and_then(|()| output.flush()).unwrap();
    output.finish().unwrap();
    assert_eq!(Compression::from_content(&packed), Compression::from_extension(format!("a.{extension}")));
    packed
}

fn read(bytes: &[u8]) -> std::io::Result<Vec<u8>> {
    let (mut input, mut all) = (Input::new("test", bytes), Vec::new());
    input.read_to_end(&mut all)?;
    assert_eq!(input.read(&mut [0]).unwrap(), 0, "the end stays the end");
    Ok(all)
}

#[test]
fn compression_is_recognised_by_content() {
    let text = b"some text, some more text\n".repeat(40);
    for extension in EXTENSIONS {
        let packed = compressed(extension, &text);
        assert_eq!(read(&packed).unwrap(), text, "{extension}");
        for cut in Compression::MAGIC_LEN..packed.len() {
            assert!(read(&packed[..cut]).is_err(), "{extension} cut to {cut} of {} bytes", packed.len());
        }
        if extension != "lzma" {
            assert_eq!(read(&packed.repeat(2)).unwrap(), text.repeat(2), "{extension}");
        }
    }
    assert_eq!(read(b"BZh").unwrap(), b"BZh");
}

#[test]
fn line_ends_are_normalised_across_blocks() {
    for lead in ["", "x", "xx", "xxx", "xxxx"] {
        let text = format!("{lead}{}", "a\rb\r\n".repeat(120_000));
        let (mut input, mut block, mut all) = (Input::new("test", text.as_bytes()), Block::default(), Vec::new());
        let (mut blocks, mut more) = (Blocks::new(&mut input), true);
        while more {
            more = blocks.next(&mut block, after_last_line).unwrap();
            assert_eq!(block.first_line as usize, 1 + all.len().saturating_sub(lead.len()) / 4);
            all.extend_from_slice(&block.text);
        }
        assert!(all == text.replace("\r\n", "\n").as_bytes());
    }
}

#[test]
fn an_endless_line_is_refused() {
    let mut input = Input::new("test", std::io::repeat(b'a'));
    let error = Blocks::new(&mut input).next(&mut Block::default(), after_last_line).unwrap_err();
    assert_eq!(error.to_string(), "line 1: what starts here is longer than 64 MiB");
}

#[test]
fn a_file_that_unpacks_without_measure_is_refused() {
    let bomb = compressed("zst", &vec![b'\n'; 1 << 20]).repeat(200);
    let error = std::io::copy(&mut Input::new("test", &bomb[..]), &mut std::io::sink()).unwrap_err();
    assert!(error.to_string().contains("500 times"), "{error}");
}

#[test]
fn a_reader_that_is_stopped_leaves_nothing_behind() {
    let (mut pool, mut endless) =
        (empty_pool(), Input::new("test", (&b"Package: a\n\n"[..]).chain(std::io::repeat(b'\n'))));
    let read = || solv_formats::add_debpackages(&mut pool, MAIN, &mut endless, LoadFlags::empty());
    assert!(solv_formats::io::interruptible(&mut || true, read).unwrap().is_err());
    assert!(pool.repo(MAIN).is_empty());
}

#[test]
fn a_pipeline_reports_the_first_error_in_order() {
    for ([bad_produce, bad_prepare, bad_consume], message, consumed) in
        [([51, 50, 49], "consume", 48), ([50, 50, 50], "produce", 49), ([51, 50, 50], "prepare", 49)]
    {
        let (mut next, mut seen) = (0, Vec::new());
        let produce = |piece: &mut u32| {
            next += 1;
            *piece = next;
            if next == bad_produce { Err(Error::invalid("produce")) } else { Ok(true) }
        };
        let prepare = |piece: &mut u32| if *piece < bad_prepare { Ok(()) } else { Err(Error::invalid("prepare")) };
        let consume = |piece: &mut u32| {
            (*piece != bad_consume).then(|| seen.push(*piece)).ok_or_else(|| Error::invalid("consume"))
        };
        assert_eq!(pipeline(produce, prepare, consume).unwrap_err().to_string(), message);
        assert_eq!(seen, (1..=consumed).collect::<Vec<_>>());
    }
}

#[test]
fn a_panic_in_a_pipeline_leaves_no_thread_waiting() {
    let count = |piece: &mut u32| {
        *piece += 1;
        Ok(true)
    };
    let prepare = |piece: &mut u32| if *piece == 9 { panic!("on purpose") } else { Ok(()) };
    assert!(std::panic::catch_unwind(|| pipeline(count, prepare, |_| Ok(()))).is_err());
}

#[cfg(unix)]
#[test]
fn a_file_is_replaced_at_once_or_not_at_all() {
    let directory = tempfile::tempdir().unwrap();
    let (path, link) = (directory.path().join("cache"), directory.path().join("link"));
    fs::write(&path, "old").unwrap();
    std::os::unix::fs::symlink(&path, &link).unwrap();
    for finish in [false, true] {
        let mut output = Output::replace(&link).unwrap();
        output.write_all(b"new").and_then(|()| output.flush()).unwrap();
        assert_eq!(fs::read(&path).unwrap(), b"old");
        if finish {
            output.finish().unwrap()
        } else {
            drop(output)
        }
        assert_eq!(fs::read_dir(directory.path()).unwrap().count(), 2);
    }
    assert_eq!(fs::read(&path).unwrap(), b"new");
    assert!(link.is_symlink() && Input::open(directory.path()).is_err());
}

#[test]
fn a_carriage_return_alone_ends_lines_if_nothing_else_does() {
    let read =
        |text: &str| crate::support::outline(&crate::support::load(solv_formats::add_debpackages, text).unwrap());
    let clean = "Package: a\nDepends: b\n\nPackage: b\nSection: x";
    assert_eq!(read(&clean.replace('\n', "\r")), read(clean));
    assert!(read(&format!("{clean}\ry"))[2].contains("group x\ry"));
}
