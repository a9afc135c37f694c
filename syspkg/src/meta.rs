//! The metajson, which describes a package.

use std::fmt;

use indexmap::IndexMap;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use crate::form::{Field, Translated};
use crate::payload::Payload;
use crate::{Code, Result};

/// What a package's category can be.
pub const CATEGORIES: [&str; 13] = [
    "base", "devel", "libs", "net", "office", "graphics", "media", "games", "science", "tools", "fonts", "docs",
    "other",
];

/// An error has the place of its field here as its index. All other fields share the next one.
const FIELDS: [&str; 7] = ["id", "description", "version", "url", "category", "payloads", "signature"];
pub const SIGNATURE_FIELD: usize = 6;

/// Three numbers up to 1023.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String")]
pub struct Version(String);

impl TryFrom<String> for Version {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        let is_part = |part: &str| {
            part.bytes().all(|byte| byte.is_ascii_digit()) && part.parse::<u32>().is_ok_and(|number| number < 1024)
        };
        let is_valid = text.len() <= 15 && text.split('.').count() == 3 && text.split('.').all(is_part);
        is_valid.then_some(Self(text)).ok_or("a version is three numbers up to 1023, with dots between them")
    }
}

impl Version {
    /// Ten bits for each part, so that a later version has a higher number.
    pub fn number(&self) -> u32 {
        self.0.split('.').fold(0, |number, part| number << 10 | part.parse().unwrap_or(0))
    }
}

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// `id`, or `id 1.2.3` for that version and all later ones.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Requirement {
    /// The package.
    pub id: String,
    /// The lowest version that is meant.
    pub version: Option<Version>,
}

impl TryFrom<String> for Requirement {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        let (id, version) =
            text.split_once(' ').map_or((&*text, None), |(id, version)| (id, Some(version.trim().to_owned())));
        Ok(Self {
            id: is_id(id).then_some(id).ok_or(ID_RULE)?.into(),
            version: version.map(Version::try_from).transpose()?,
        })
    }
}

impl From<Requirement> for String {
    fn from(Requirement { id, version }: Requirement) -> Self {
        version.map_or_else(|| id.clone(), |version| format!("{id} {version}"))
    }
}

const ID_RULE: &str = "an id is a letter or '_', and then 2 to 62 letters, digits, '_', '-' or '.'";

/// An id is safe as the name of a file.
pub fn is_id(text: &str) -> bool {
    (3..=63).contains(&text.len())
        && text.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_')
        && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_-.".contains(&byte))
}

/// What searches and plans need of a package.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
#[expect(missing_docs, reason = "these are the metajson's fields")]
pub struct Summary {
    pub id: String,
    pub(crate) description: Translated,
    pub version: Version,
    pub release: String,
    pub url: String,
    pub category: String,
    pub license: String,
    pub homepage: String,
    pub bugtracker: String,
    pub depends: Vec<Requirement>,
    pub suggests: Vec<Requirement>,
    pub conflicts: Vec<Requirement>,
}

impl Summary {
    /// Its name and description, in the user's language if it has that.
    pub fn texts(&self, language: &str) -> (&str, &str) {
        self.description.pick(language)
    }

    /// Where a payload is, relative to the metajson.
    pub(crate) fn reference(&self, payload: &Payload) -> String {
        let pattern = payload.url.as_ref().unwrap_or(&self.url);
        pattern.replace("$ARCH", &payload.arch).replace("$VERSION", &self.version.0).replace("$RELEASE", &self.release)
    }
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Screenshot {
    pub url: String,
    #[serde(default)]
    pub sha256: String,
}

#[derive(Clone, Default, Deserialize)]
#[serde(default)]
pub struct PostInstall {
    pub env: Vec<Field>,
    pub commands: Vec<String>,
}

pub struct Meta {
    pub summary: Summary,
    pub payloads: Vec<Payload>,
    pub eula: String,
    pub screenshots: Vec<Screenshot>,
    pub postinst: PostInstall,
}

/// The fields of a metajson, in their order and as they are written.
pub struct Fields(IndexMap<String, Box<RawValue>>);

fn bad(name: &str, cause: impl fmt::Display) -> crate::Error {
    Code::Malformed
        .because(format!("bad {name}: {cause}"))
        .at(FIELDS.iter().position(|&own| own == name).unwrap_or(FIELDS.len()))
}

impl Fields {
    pub fn parse(json: &str) -> Result<Self> {
        serde_json::from_str(json.trim_start_matches('\u{feff}'))
            .map(Self)
            .map_err(Code::Malformed.about("this is no JSON object"))
    }

    pub fn optional<T: DeserializeOwned + Default>(&self, name: &str) -> Result<T> {
        // The library's line and column would count from the start of the field.
        let cause = |error: serde_json::Error| {
            bad(name, error.to_string().rsplit_once(" at line ").map_or(error.to_string(), |it| it.0.into()))
        };
        let value = self.0.get(name).map(|raw| serde_json::from_str::<Option<T>>(raw.get()).map_err(cause));
        Ok(value.transpose()?.flatten().unwrap_or_default())
    }

    fn required<T: DeserializeOwned>(&self, name: &str, check: impl FnOnce(&T) -> Result<(), String>) -> Result<T> {
        let value = self.optional::<Option<T>>(name)?.ok_or_else(|| bad(name, "it is missing"))?;
        check(&value).map(|()| value).map_err(|cause| bad(name, cause))
    }

    pub fn summary(&self) -> Result<Summary> {
        let rule = |holds: bool, text: &str| if holds { Ok(()) } else { Err(text.to_owned()) };
        let id = self.required("id", |id: &String| rule(is_id(id), ID_RULE))?;
        let description = self.required("description", Translated::check_description)?;
        let version: Version = self.required("version", |_| Ok(()))?;
        Ok(Summary {
            url: self.required("url", |url: &String| rule(!url.is_empty(), "it is empty"))?,
            category: self.required("category", |own: &String| {
                rule(CATEGORIES.contains(&&**own), &format!("it is none of {}", CATEGORIES.join(", ")))
            })?,
            release: Some(self.optional::<String>("release")?)
                .filter(|release| !release.is_empty())
                .unwrap_or_else(|| version.to_string()),
            license: self.optional("license")?,
            homepage: self.optional("homepage")?,
            bugtracker: self.optional("bugtracker")?,
            depends: self.optional("depends")?,
            suggests: self.optional("suggests")?,
            conflicts: self.optional("conflicts")?,
            id,
            description,
            version,
        })
    }

    pub fn meta(&self) -> Result<Meta> {
        let (summary, payloads) =
            match (self.summary(), self.required("payloads", |all: &Vec<_>| Payload::check_all(all))) {
                (Err(a), Err(b)) => return Err(if a.index < b.index { a } else { b }),
                (summary, payloads) => (summary?, payloads?),
            };
        Ok(Meta {
            summary,
            payloads,
            eula: self.optional("eula")?,
            screenshots: self.optional("screenshots")?,
            postinst: self.optional("postinst")?,
        })
    }

    pub fn set(&mut self, name: &str, value: &impl Serialize) -> Result<()> {
        let text =
            serde_json::to_string_pretty(value).and_then(|text| RawValue::from_string(text.replace('\n', "\n  ")));
        text.map(|raw| _ = self.0.insert(name.into(), raw)).map_err(|error| bad(name, error))
    }

    pub fn to_json(&self) -> Result<String> {
        serde_json::to_string_pretty(&self.0).map(|json| json + "\n").map_err(|error| Code::Malformed.because(error))
    }
}

impl Meta {
    pub fn parse(json: &str) -> Result<Self> {
        Fields::parse(json)?.meta()
    }

    /// The one for an architecture, or else the one for any.
    pub fn payload(&self, arch: &str) -> Option<&Payload> {
        [arch, "any"].into_iter().find_map(|arch| self.payloads.iter().find(|payload| payload.arch == arch))
    }
}
