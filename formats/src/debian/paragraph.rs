//! Small control files that we interpret: sources, preferences, Release files.

use bstr::ByteSlice;

use super::read_stanzas;
use crate::{Input, Result};

/// A stanza, with all its fields.
#[derive(Clone, Default)]
pub struct Paragraph {
    /// Names and values, in order.
    pub fields: Vec<(String, String)>,
    /// Where it starts, if it was read from a file.
    pub line: u64,
}

impl Paragraph {
    /// Of two fields with one name, the last counts.
    pub fn get(&self, name: &str) -> Option<&str> {
        self.fields.iter().rfind(|(own, _)| own.eq_ignore_ascii_case(name)).map(|(_, value)| value.trim())
    }

    /// The value, or nothing.
    pub fn value(&self, name: &str) -> &str {
        self.get(name).unwrap_or_default()
    }

    /// A field that says yes or no.
    pub fn flag(&self, name: &str) -> Option<bool> {
        self.get(name).and_then(truth)
    }

    /// A list, whose items are separated by blanks or commas.
    pub fn words(&self, name: &str) -> impl Iterator<Item = &str> {
        self.value(name).split([' ', '\t', '\n', ',']).filter(|word| !word.is_empty())
    }
}

/// Hands over each stanza. An error of `each` gets the name of the file and the line of the stanza.
///
/// # Errors
/// If the file is malformed, and those of `each`.
pub fn paragraphs(mut input: Input<'_>, mut each: impl FnMut(Paragraph) -> Result<()> + Send) -> Result<()> {
    read_stanzas(
        &mut input,
        |_| Some(()),
        |stanza| {
            let fields =
                stanza.fields().map(|field| (field.name().to_str_lossy().into(), field.value().to_str_lossy().into()));
            each(Paragraph { fields: fields.collect(), line: stanza.fields().next().map_or(0, |field| field.line()) })
        },
    )
}

/// apt's spellings of yes and no.
pub fn truth(text: &str) -> Option<bool> {
    match text.to_ascii_lowercase().as_str() {
        "1" | "yes" | "true" | "with" | "on" | "enable" => Some(true),
        "0" | "no" | "false" | "without" | "off" | "disable" | "" => Some(false),
        _ => None,
    }
}
