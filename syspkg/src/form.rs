//! Texts in several languages, and the questions that a package asks.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::{Code, Result};

/// The user's language, as `xx` or `xx_YY`.
pub fn language() -> String {
    let locale = ["LC_ALL", "LC_MESSAGES", "LANG"]
        .into_iter()
        .find_map(|name| std::env::var(name).ok().filter(|value| !value.is_empty()));
    locale.unwrap_or_default().split(['.', '@']).next().unwrap_or_default().into()
}

/// A language, a short text and a longer one. It is read from a list, or from an object with the keys 0, 1 and 2.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
struct Record {
    #[serde(rename = "0")]
    language: String,
    #[serde(rename = "1")]
    name: String,
    #[serde(rename = "2", default)]
    text: String,
}

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Translated(Vec<Record>);

impl Translated {
    /// Tries `xx_YY`, `xx`, English, and then the first.
    pub fn pick(&self, language: &str) -> (&str, &str) {
        let wanted = [language, language.split('_').next().unwrap_or_default(), "en"];
        let found = wanted.into_iter().find_map(|language| self.0.iter().find(|record| record.language == language));
        found.or(self.0.first()).map_or(("", ""), |record| (&record.name, &record.text))
    }

    pub fn check_description(&self) -> Result<(), String> {
        for (at, Record { language, name, text }) in self.0.iter().enumerate() {
            if !matches!(
                language.as_bytes(),
                [b'a'..=b'z', b'a'..=b'z'] | [b'a'..=b'z', b'a'..=b'z', b'_', b'A'..=b'Z', b'A'..=b'Z']
            ) {
                return Err(format!("the language '{}' is not like en or en_GB", language.escape_debug()));
            }
            if !(1..=63).contains(&name.chars().count()) || !(1..=511).contains(&text.chars().count()) {
                return Err(format!("in {language}, the name must have 1 to 63 characters, and the text 1 to 511"));
            }
            if self.0[..at].iter().any(|earlier| earlier.language == *language) {
                return Err(format!("{language} comes twice"));
            }
        }
        if self.0.is_empty() { Err("it has no entry".into()) } else { Ok(()) }
    }
}

/// What can be answered.
#[derive(Clone, Deserialize)]
#[serde(tag = "type")]
#[expect(missing_docs, reason = "the fields are those of the metajson")]
pub enum InputKind {
    /// Any text.
    #[serde(rename = "str")]
    Text {
        #[serde(default)]
        default: String,
    },
    /// A whole number within limits.
    #[serde(rename = "num")]
    Number { default: i64, min: i64, max: i64 },
    /// One of two texts. It starts disabled.
    #[serde(rename = "chk")]
    Check { enabled: String, disabled: String },
    /// One of several texts. It starts with the first.
    #[serde(rename = "sel")]
    Select { options: Vec<String> },
}

impl InputKind {
    /// Whether a text is a possible answer.
    pub fn admits(&self, answer: &str) -> bool {
        !answer.contains('\0')
            && match self {
                Self::Text { .. } => true,
                Self::Number { min, max, .. } => answer.parse().is_ok_and(|number| (min..=max).contains(&&number)),
                Self::Check { enabled, disabled } => answer == enabled || answer == disabled,
                Self::Select { options } => options.iter().any(|option| option == answer),
            }
    }

    fn default(&self) -> String {
        match self {
            Self::Text { default } | Self::Check { disabled: default, .. } => default.clone(),
            Self::Number { default, .. } => default.to_string(),
            Self::Select { options } => options.first().cloned().unwrap_or_default(),
        }
    }
}

#[derive(Clone, Deserialize)]
struct UncheckedField {
    name: String,
    #[serde(default)]
    labels: Translated,
    #[serde(flatten)]
    kind: InputKind,
}

/// A question as the metajson has it.
#[derive(Clone, Deserialize)]
#[serde(try_from = "UncheckedField")]
pub struct Field(UncheckedField);

impl TryFrom<UncheckedField> for Field {
    type Error = String;

    fn try_from(field: UncheckedField) -> Result<Self, String> {
        let name = &field.name;
        if ["", "ROOT", "HOME", "ARCH"].contains(&&**name)
            || !name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
        {
            Err(format!("'{}' cannot be part of a variable's name", name.escape_debug()))
        } else if !field.kind.admits(&field.kind.default()) {
            Err(format!("the default of {name} is no possible answer"))
        } else {
            Ok(Self(field))
        }
    }
}

/// A question, in the user's language.
pub struct Input<'a> {
    /// The commands get the answer in `SYSPKG_` and this name.
    pub name: &'a str,
    /// What to ask.
    pub label: &'a str,
    /// What it means.
    pub help: &'a str,
    /// What can be answered.
    pub kind: &'a InputKind,
    /// The last answer, or else the package's proposal.
    pub default: String,
}

/// What a package wants the user to accept and to answer.
pub struct Form<'a> {
    /// The package.
    pub id: &'a str,
    /// Its name, in the user's language.
    pub name: &'a str,
    /// Its terms of use.
    pub terms: Option<&'a str>,
    /// Its questions.
    pub inputs: Vec<Input<'a>>,
}

pub type Answers = BTreeMap<String, String>;

impl Field {
    pub fn input(&self, language: &str, earlier: Option<&Answers>) -> Input<'_> {
        let UncheckedField { name, labels, kind } = &self.0;
        let ((label, help), earlier) = (labels.pick(language), earlier.and_then(|answers| answers.get(name)));
        let default = earlier.filter(|answer| kind.admits(answer)).cloned().unwrap_or_else(|| kind.default());
        Input { name, label: if label.is_empty() { name } else { label }, help, kind, default }
    }
}

impl Form<'_> {
    pub(crate) fn fill(self, observer: &mut dyn crate::Observer) -> Result<Answers> {
        if self.terms.is_none() && self.inputs.is_empty() {
            return Ok(Answers::new());
        }
        let mut given = observer
            .ask(&self)
            .ok_or_else(|| Code::Refused.because("its terms or its questions were declined"))?
            .into_iter();
        let answer = |Input { name, kind, default, .. }| {
            let answer = given.next().flatten().unwrap_or(default);
            let refusal =
                || Code::Invalid.because(format!("'{}' is no possible answer for {name}", answer.escape_debug()));
            kind.admits(&answer).then(|| (name.to_owned(), answer.clone())).ok_or_else(refusal)
        };
        self.inputs.into_iter().map(answer).collect()
    }
}
