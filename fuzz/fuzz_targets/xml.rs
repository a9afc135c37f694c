#![no_main]

use std::hint::black_box;

use solv_formats::xml::{Handler, Tag, Want, read_xml};
use solv_formats::{Input, Result};

/// Takes any document, and treats elements in each of the ways that a reader can.
struct Anything;

impl Handler for Anything {
    type Element = ();
    const FORMAT: &str = "XML";
    const NAMESPACES: &[(&str, &str)] = &[("http://linux.duke.edu/metadata/rpm", "rpm")];

    fn start(&mut self, _: Option<()>, tag: &Tag<'_>) -> Result<Want<()>> {
        black_box(tag.attributes().count());
        Ok(match tag.name().len() % 5 {
            0 => Want::Nothing,
            4 => Want::Text(()),
            _ => Want::Children(()),
        })
    }

    fn end(&mut self, (): (), text: &[u8]) -> Result<()> {
        black_box(text);
        Ok(())
    }
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| drop(read_xml(&mut Input::new("input", data), &mut Anything)));
