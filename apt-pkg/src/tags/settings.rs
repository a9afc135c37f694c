//! Small control files that we interpret: sources, preferences, Release files.

use bstr::ByteSlice;
use solv_formats::Input;
use solv_formats::debian::read_stanzas;

use crate::Result;
use crate::strings::truth;

#[derive(Clone, Default)]
pub struct Paragraph {
    pub fields: Vec<(String, String)>,
}

impl Paragraph {
    pub fn get(&self, name: &str) -> Option<&str> {
        self.fields.iter().rfind(|(own, _)| own.eq_ignore_ascii_case(name)).map(|(_, value)| value.trim())
    }

    /// The value, or nothing.
    pub fn value(&self, name: &str) -> &str {
        self.get(name).unwrap_or_default()
    }

    pub fn flag(&self, name: &str) -> Option<bool> {
        self.get(name).and_then(truth)
    }

    /// A list, whose items are separated by blanks or commas.
    pub fn words(&self, name: &str) -> impl Iterator<Item = &str> {
        self.value(name).split([' ', '\t', '\n', ',']).filter(|word| !word.is_empty())
    }
}

/// Hands over each stanza. An error of `each` gets the name of the file and the line of the stanza.
pub fn paragraphs(mut input: Input<'_>, mut each: impl FnMut(Paragraph) -> Result<()> + Send) -> Result<()> {
    Ok(read_stanzas(
        &mut input,
        |_| Some(()),
        |stanza| {
            let fields =
                stanza.fields().map(|field| (field.name().to_str_lossy().into(), field.value().to_str_lossy().into()));
            each(Paragraph { fields: fields.collect() }).map_err(|error| solv_formats::Error::invalid(error.0))
        },
    )?)
}
