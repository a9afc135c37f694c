//! conda's match specs as dependencies. They test a package's own version and build, never its provides entries.

use bstr::ByteSlice;

use super::Pool;
use crate::building::Intern;
use crate::version::conda::{Constraint, TextPattern};
use crate::{Id, RelKind, Result, SolvableId, known};

/// The key of conda's `flags`, a list of strings.
pub const FLAGS_KEY: &str = "solvable:flags";
/// The key of conda's `extra_depends`: a list of [`RelKind::COND`], each with a dependency and the name of its extra.
pub const EXTRA_DEPENDS_KEY: &str = "solvable:extra_depends";

impl Pool {
    /// The dependency that a conda match spec stands for.
    ///
    /// # Errors
    /// As [`Intern::conda_match_spec`].
    pub fn conda_match_spec(&mut self, text: &[u8]) -> Result<Id> {
        Intern::conda_match_spec(self, text)
    }

    /// The optional dependencies that a package lists under this name.
    pub(crate) fn extra_requirements(&self, id: SolvableId, extra: Id) -> impl Iterator<Item = Id> + '_ {
        let entries = self.listed(id, EXTRA_DEPENDS_KEY).into_iter();
        entries.filter_map(move |entry| self.operands(entry, RelKind::COND).filter(|it| it.1 == extra)).map(|it| it.0)
    }

    fn listed(&self, id: SolvableId, key: &str) -> Vec<Id> {
        self.find_str(key).and_then(|key| self.lookup_ids(id, key).ok()).unwrap_or_default()
    }

    pub(super) fn conda_providers(&self, name: Id, constraint: Id) -> Vec<SolvableId> {
        let mut found: Vec<_> = match TextPattern::new(self.str(name)) {
            _ if name.is_relation() => self.providers(name).into(),
            TextPattern::Exact(text) if text.iter().any(u8::is_ascii_uppercase) => {
                self.find_str(text.to_ascii_lowercase()).map_or(Vec::new(), |name| self.providers(name).into())
            }
            TextPattern::Exact(_) => self.providers(name).into(),
            pattern => {
                let has_name = |&id: &SolvableId| pattern.matches(self.str(self.solvable(id).name));
                self.solvables().filter(|&id| self.is_installable(id)).filter(has_name).collect()
            }
        };
        let mut fits = self.conda_test(constraint);
        found.retain(|&id| fits(id));
        found
    }

    /// Tells of each package whether it meets the right side of a conda relation.
    pub(crate) fn conda_test(&self, constraint: Id) -> impl FnMut(SolvableId) -> bool {
        let constraint = Constraint::parse(if constraint.is_null() { b"" } else { self.str(constraint) });
        // The builds of one version mostly follow each other.
        let mut last = None;
        move |id| {
            let version = self.solvable(id).evr;
            let judged = last.filter(|&(known, _)| known == version);
            let (_, fits) =
                *last.insert(judged.unwrap_or_else(|| (version, constraint.versions.contain(self.str(version)))));
            fits && constraint.build.as_ref().is_none_or(|it| self.text_fits(id, known::SOLVABLE_BUILDFLAVOR, it))
                && constraint.fields.iter().all(|&(field, wanted)| self.field_fits(id, field, wanted))
        }
    }

    fn text_fits(&self, id: SolvableId, key: Id, pattern: &TextPattern<'_>) -> bool {
        pattern.matches(&self.lookup_str(id, key).ok().flatten().unwrap_or_default())
    }

    fn field_fits(&self, id: SolvableId, field: &[u8], wanted: &[u8]) -> bool {
        let has_digest = |key| {
            let digest = self.lookup_checksum(id, key).ok().flatten().map_or(&[][..], |(_, digest)| digest);
            hex::encode(digest).as_bytes().eq_ignore_ascii_case(wanted)
        };
        let pattern = TextPattern::new(wanted);
        let has_one = |texts: Vec<Id>| texts.into_iter().any(|text| pattern.matches(self.str(text)));
        match field {
            b"build_number" => {
                let number = self.lookup_str(id, known::SOLVABLE_BUILDVERSION).ok().flatten().unwrap_or_default();
                Constraint::version_fits(&number, &wanted.replace(" ", ""))
            }
            b"md5" => has_digest(known::SOLVABLE_PKGID),
            b"sha256" => has_digest(known::SOLVABLE_CHECKSUM),
            b"fn" => self.text_fits(id, known::SOLVABLE_MEDIAFILE, &pattern),
            b"subdir" => self.text_fits(id, known::SOLVABLE_MEDIADIR, &pattern),
            b"license" => self.text_fits(id, known::SOLVABLE_LICENSE, &pattern),
            b"flags" => has_one(self.listed(id, FLAGS_KEY)),
            b"track_features" => has_one(self.lookup_ids(id, known::SOLVABLE_TRACK_FEATURES).unwrap_or_default()),
            _ => false,
        }
    }
}
